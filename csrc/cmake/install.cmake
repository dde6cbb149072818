# The prefix: include/ and lib/, where NAG's Makefiles look, with no absolute path inside.
include(CMakePackageConfigHelpers)

set(staged "${PROJECT_BINARY_DIR}/staged")
list(JOIN RUNTIME " " runtime)

install(TARGETS nagshim nagshim_static nagshim_ilp64 nagshim_ilp64_static EXPORT nagshim
        RUNTIME DESTINATION bin LIBRARY DESTINATION lib ARCHIVE DESTINATION lib)
install(EXPORT nagshim NAMESPACE nagshim:: FILE nagshimConfig.cmake DESTINATION lib/cmake/nagshim)
write_basic_package_version_file("${staged}/nagshimConfigVersion.cmake" COMPATIBILITY AnyNewerVersion)
install(FILES "${staged}/nagshimConfigVersion.cmake" DESTINATION lib/cmake/nagshim)

function(install_pkg_config library definition)
  configure_file(cmake/nagshim.pc.in "${staged}/${library}.pc" @ONLY)
  install(FILES "${staged}/${library}.pc" DESTINATION lib/pkgconfig)
endfunction()
install_pkg_config(nagshim NAGSHIM_LP64)
install_pkg_config(nagshim_ilp64 NAGSHIM_ILP64)

# An unedited Makefile passes no flag, so each copy of the headers has its own default width.
function(install_headers folder library)
  set(width "${PUBLIC_HEADERS}/nagshim_integer.h")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${width}")
  file(READ "${width}" text)
  if(library STREQUAL "nagshim_ilp64")
    string(REPLACE "32 /* the default" "64 /* the default" text "${text}")
  endif()
  file(WRITE "${staged}/${folder}nagshim_integer.h" "${text}")
  install(DIRECTORY "${PUBLIC_HEADERS}/" DESTINATION ${folder}include PATTERN nagshim_integer.h EXCLUDE)
  install(FILES "${staged}/${folder}nagshim_integer.h" DESTINATION ${folder}include)
endfunction()

include(cmake/nag_names.cmake)
install_headers("" ${DEFAULT_LIBRARY})
install_nag_names("" ${DEFAULT_LIBRARY})
install_headers(lp64/ nagshim)
install_nag_names(lp64/ nagshim)
install_headers(ilp64/ nagshim_ilp64)
install_nag_names(ilp64/ nagshim_ilp64)
