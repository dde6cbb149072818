# The prefix: include/ and lib/, where NAG's Makefiles look, with no absolute path inside.
include(CMakePackageConfigHelpers)

if(NAGSHIM_DEFAULT_ILP64)
  set(default_bits 64)
  set(default_library nagshim_ilp64)
else()
  set(default_bits 32)
  set(default_library nagshim)
endif()
set(staged "${PROJECT_BINARY_DIR}/staged")
list(JOIN RUNTIME " " runtime)

install(DIRECTORY "${PUBLIC_HEADERS}/" DESTINATION include PATTERN nagshim_integer.h EXCLUDE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${PUBLIC_HEADERS}/nagshim_integer.h")
file(READ "${PUBLIC_HEADERS}/nagshim_integer.h" text)
string(REPLACE "32 /* the default" "${default_bits} /* the default" text "${text}")
file(WRITE "${staged}/nagshim_integer.h" "${text}")
install(FILES "${staged}/nagshim_integer.h" DESTINATION include)

install(TARGETS nagshim nagshim_static nagshim_ilp64 nagshim_ilp64_static EXPORT nagshim
        DESTINATION lib)
install(EXPORT nagshim NAMESPACE nagshim:: FILE nagshimConfig.cmake DESTINATION lib/cmake/nagshim)
write_basic_package_version_file("${staged}/nagshimConfigVersion.cmake" COMPATIBILITY AnyNewerVersion)
install(FILES "${staged}/nagshimConfigVersion.cmake" DESTINATION lib/cmake/nagshim)

function(install_pkg_config library definition)
  configure_file(cmake/nagshim.pc.in "${staged}/${library}.pc" @ONLY)
  install(FILES "${staged}/${library}.pc" DESTINATION lib/pkgconfig)
endfunction()
install_pkg_config(nagshim NAGSHIM_LP64)
install_pkg_config(nagshim_ilp64 NAGSHIM_ILP64)

# NAG's library names. The archives are linker scripts, because the link lines that use them do not
# name OpenMP's runtime.
foreach(name nagc_nag nagc_mkl nag_nag nag_mkl)
  set(alias "${staged}/lib${name}")
  file(WRITE "${alias}.a" "GROUP(lib${default_library}.a ${runtime})\n")
  file(REMOVE "${alias}.so")
  if(SKBUILD)
    file(WRITE "${alias}.so" "INPUT(lib${default_library}.so)\n")
  else()
    file(CREATE_LINK "lib${default_library}.so" "${alias}.so" SYMBOLIC)
  endif()
  install(FILES "${alias}.a" "${alias}.so" DESTINATION lib)
endforeach()
