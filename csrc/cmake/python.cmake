# Python's two extensions: _cffi, which users see as `ffi` and `lib`, and _calls, which the wrappers
# use. The package's folder is the prefix, so the library is in lib/ beside them.
find_package(Python REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND "${Python_EXECUTABLE}" -c "import numpy; print(numpy.get_include())"
  OUTPUT_VARIABLE numpy_headers OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)

set(generator "${PROJECT_SOURCE_DIR}/../tools/binding.py")
file(GLOB headers CONFIGURE_DEPENDS "${PUBLIC_HEADERS}/*.h")
add_custom_command(
  OUTPUT _cffi.c thunks.c
  COMMAND Python::Interpreter "${generator}" "${CMAKE_C_COMPILER}" "${PUBLIC_HEADERS}" _cffi.c thunks.c
  DEPENDS "${generator}" ${headers}
  VERBATIM)
add_custom_target(binding_sources DEPENDS _cffi.c thunks.c) # or the two would race to make them

if(SKBUILD_SABI_COMPONENT)
  set(stable_abi USE_SABI 3.10)
endif()
function(add_extension name)
  Python_add_library(${name} MODULE WITH_SOABI ${stable_abi} ${ARGN})
  add_dependencies(${name} binding_sources)
  target_link_libraries(${name} PRIVATE nagshim)
  set_target_properties(${name} PROPERTIES
    INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/lib")
  install(TARGETS ${name} DESTINATION .)
endfunction()

add_extension(_cffi "${PROJECT_BINARY_DIR}/_cffi.c")

file(GLOB sources CONFIGURE_DEPENDS python/*.c)
add_extension(_calls ${sources} "${PROJECT_BINARY_DIR}/thunks.c")
target_include_directories(_calls PRIVATE . "${PROJECT_BINARY_DIR}")
target_include_directories(_calls SYSTEM PRIVATE "${numpy_headers}")
# NumPy's macros turn data pointers into function pointers.
target_compile_options(_calls PRIVATE ${OPTIONS} -Wno-pedantic)
