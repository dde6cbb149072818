# The cffi extension. The package's folder is the prefix, so the library is in lib/ beside it.
find_package(Python REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})

set(generator "${PROJECT_SOURCE_DIR}/../tools/binding.py")
file(GLOB headers CONFIGURE_DEPENDS "${PUBLIC_HEADERS}/*.h")
add_custom_command(
  OUTPUT _cffi.c
  COMMAND Python::Interpreter "${generator}" "${CMAKE_C_COMPILER}" "${PUBLIC_HEADERS}" _cffi.c
  DEPENDS "${generator}" ${headers}
  VERBATIM)

if(SKBUILD_SABI_COMPONENT)
  set(stable_abi USE_SABI 3.10)
endif()
Python_add_library(_cffi MODULE WITH_SOABI ${stable_abi} "${PROJECT_BINARY_DIR}/_cffi.c")
target_link_libraries(_cffi PRIVATE nagshim)
set_target_properties(_cffi PROPERTIES INSTALL_RPATH "$ORIGIN/lib")
install(TARGETS _cffi DESTINATION .)
