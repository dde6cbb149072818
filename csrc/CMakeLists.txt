cmake_minimum_required(VERSION 3.20)

get_filename_component(PUBLIC_HEADERS "${CMAKE_CURRENT_LIST_DIR}/../include" ABSOLUTE)
file(STRINGS "${PUBLIC_HEADERS}/nagshim.h" version_line REGEX "define NAGSHIM_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(nagshim VERSION ${version} LANGUAGES C)

option(NAGSHIM_DEFAULT_ILP64 "Give NAG's library names and the headers a 64-bit Integer" OFF)
option(NAGSHIM_OPENMP "Use OpenMP threads if the compiler has them" ON)
option(NAGSHIM_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# The extra precision depends on every rounding being the one that is written, whatever CFLAGS say.
# Error handlers may throw C++ exceptions through the library.
set(OPTIONS -fno-fast-math -ffp-contract=off -fno-math-errno -fexceptions
            -Wall -Wextra -Wpedantic -Wconversion -Wstrict-prototypes -Wmissing-prototypes)
if(CMAKE_C_COMPILER_ID MATCHES "Clang" AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # GCC's default: do not speculate an operation that could trap.
  list(APPEND OPTIONS -ffp-exception-behavior=maytrap)
endif()
if(NAGSHIM_WERROR)
  list(APPEND OPTIONS -Werror)
endif()

function(add_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_include_directories(${name} PRIVATE . "${PUBLIC_HEADERS}" "${PROJECT_BINARY_DIR}")
  target_compile_options(${name} PRIVATE ${OPTIONS})
endfunction()

include(cmake/kernels.cmake)
include(cmake/name_tables.cmake)

file(GLOB engine_sources CONFIGURE_DEPENDS engine/*.c numerics/*.c)
add_objects(engine ${engine_sources})

# RUNTIME is what a program must link beside a static library, in a form that any linker takes.
set(RUNTIME -lm)
if(NAGSHIM_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif()
if(NAGSHIM_OPENMP AND OpenMP_C_FOUND)
  target_link_libraries(engine PRIVATE OpenMP::OpenMP_C)
  if("gomp" IN_LIST OpenMP_C_LIB_NAMES)
    list(PREPEND RUNTIME -lgomp -lpthread)
  else()
    list(FILTER OpenMP_C_LIBRARIES EXCLUDE REGEX "pthread")
    list(PREPEND RUNTIME ${OpenMP_C_LIBRARIES} -lpthread)
  endif()
else()
  message(STATUS "nagshim will run on one thread, without OpenMP")
endif()

# Only the entry points depend on the width of Integer.
function(add_width name definition)
  file(GLOB entry_points CONFIGURE_DEPENDS nag/*.c fortran/*.c)
  add_objects(${name}_entry_points ${entry_points})
  target_compile_definitions(${name}_entry_points PRIVATE ${definition})
  set(objects $<TARGET_OBJECTS:${name}_entry_points> $<TARGET_OBJECTS:engine> ${KERNEL_OBJECTS})
  add_library(${name} SHARED ${objects})
  add_library(${name}_static STATIC ${objects})
  set_target_properties(${name}_static PROPERTIES OUTPUT_NAME ${name})
  if(NOT SKBUILD) # a wheel cannot hold the symbolic links
    set_target_properties(${name} PROPERTIES VERSION 1.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH} SOVERSION 1)
  endif()
  foreach(library ${name} ${name}_static)
    target_link_libraries(${library} PRIVATE ${RUNTIME})
    target_compile_definitions(${library} INTERFACE ${definition})
    target_include_directories(${library} INTERFACE
      $<BUILD_INTERFACE:${PUBLIC_HEADERS}> $<INSTALL_INTERFACE:include>)
    add_library(nagshim::${library} ALIAS ${library})
  endforeach()
endfunction()

add_width(nagshim NAGSHIM_LP64)
add_width(nagshim_ilp64 NAGSHIM_ILP64)

include(cmake/install.cmake)
include(cmake/fortran.cmake)
if(SKBUILD)
  include(cmake/python.cmake)
endif()
