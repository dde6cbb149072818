# nag_interface_blocks: the Fortran modules as source, and compiled if there is a compiler. They hold
# only interfaces, so the libraries need nothing from them.

# C and VBA callers may leave out the lengths of strings, whose stack slots a tail call would reuse.
set_source_files_properties(fortran/entry_points.c PROPERTIES
  COMPILE_OPTIONS -fno-optimize-sibling-calls)

option(NAGSHIM_FORTRAN_MODULES "Compile the Fortran modules if there is a Fortran compiler" ON)
if(NAGSHIM_FORTRAN_MODULES AND NOT CMAKE_CROSSCOMPILING)
  include(CheckLanguage)
  check_language(Fortran)
  if(CMAKE_Fortran_COMPILER)
    enable_language(Fortran)
  endif()
endif()

function(install_modules model bits)
  set(folder "${PROJECT_BINARY_DIR}/modules_${bits}")
  set(sources)
  foreach(name nag_precisions.f90 nag_library.f90)
    set(original "${PROJECT_SOURCE_DIR}/fortran/${name}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${original}")
    file(READ "${original}" text)
    string(REPLACE c_int32_t c_int${bits}_t text "${text}")
    file(CONFIGURE OUTPUT "${folder}/${name}" CONTENT "${text}" @ONLY)
    list(APPEND sources "${folder}/${name}")
  endforeach()
  if(NAGSHIM_FORTRAN_MODULES AND CMAKE_Fortran_COMPILER_LOADED)
    add_library(modules_${bits} OBJECT ${sources})
    set_target_properties(modules_${bits} PROPERTIES Fortran_MODULE_DIRECTORY "${folder}")
  endif()
  install(DIRECTORY "${folder}/" DESTINATION ${model}/nag_interface_blocks)
  if(bits EQUAL default_bits)
    install(DIRECTORY "${folder}/" DESTINATION nag_interface_blocks)
  endif()
endfunction()

if(NAGSHIM_DEFAULT_ILP64)
  set(default_bits 64)
else()
  set(default_bits 32)
endif()
install_modules(lp64 32)
install_modules(ilp64 64)
