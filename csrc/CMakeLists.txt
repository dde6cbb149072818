cmake_minimum_required(VERSION 3.20)

get_filename_component(PUBLIC_HEADERS "${CMAKE_CURRENT_LIST_DIR}/../include" ABSOLUTE)
file(STRINGS "${PUBLIC_HEADERS}/nagshim.h" version_line REGEX "define NAGSHIM_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(nagshim VERSION ${version} LANGUAGES C)

option(NAGSHIM_DEFAULT_ILP64 "Give NAG's library names and the headers a 64-bit Integer" OFF)
option(NAGSHIM_OPENMP "Use OpenMP threads if the compiler has them" ON)
option(NAGSHIM_WERROR "Treat warnings as errors" OFF)
set(NAGSHIM_DLL_NAME "" CACHE STRING "On Windows, another name for the DLL of the default width")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(cmake/toolchain.cmake)

function(add_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_include_directories(${name} PRIVATE . "${PUBLIC_HEADERS}" "${PROJECT_BINARY_DIR}")
  target_compile_options(${name} PRIVATE ${OPTIONS})
endfunction()

include(cmake/kernels.cmake)
include(cmake/name_tables.cmake)

file(GLOB engine_sources CONFIGURE_DEPENDS engine/*.c numerics/*.c)
add_objects(engine ${engine_sources})
if(THREADS_RUNTIME)
  target_link_libraries(engine PRIVATE OpenMP::OpenMP_C)
endif()

include(cmake/libraries.cmake)

# Only the entry points depend on the width of Integer.
function(add_width name definition)
  file(GLOB entry_points CONFIGURE_DEPENDS nag/*.c fortran/*.c)
  add_objects(${name}_entry_points ${entry_points})
  target_compile_definitions(${name}_entry_points PRIVATE ${definition})
  add_libraries(${name} ${definition}
    $<TARGET_OBJECTS:${name}_entry_points> $<TARGET_OBJECTS:engine> ${KERNEL_OBJECTS})
endfunction()

add_width(nagshim NAGSHIM_LP64)
add_width(nagshim_ilp64 NAGSHIM_ILP64)

include(cmake/install.cmake)
include(cmake/fortran.cmake)
if(SKBUILD)
  include(cmake/python.cmake)
endif()
