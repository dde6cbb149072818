# The shared and the static library of one Integer width, on each system.

if(NAGSHIM_DEFAULT_ILP64)
  set(DEFAULT_LIBRARY nagshim_ilp64)
else()
  set(DEFAULT_LIBRARY nagshim)
endif()

# See exports.cmake, to which any further arguments go.
function(write_exports library output)
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.cmake")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}" "-DARCHIVE=$<TARGET_FILE:${library}_static>"
            "-DHEADERS=${PUBLIC_HEADERS}" "-DOUTPUT=${output}" ${ARGN} -P "${script}"
    DEPENDS ${library}_static "${script}"
    VERBATIM)
endfunction()

function(make_dll library)
  set(dll ${library})
  if(NAGSHIM_DLL_NAME AND library STREQUAL DEFAULT_LIBRARY)
    string(REGEX REPLACE "\\.[Dd][Ll][Ll]$" "" dll "${NAGSHIM_DLL_NAME}")
  endif()
  set_target_properties(${library} PROPERTIES PREFIX "" RUNTIME_OUTPUT_NAME "${dll}")
  set(definitions "${PROJECT_BINARY_DIR}/${dll}.def")
  write_exports(${library} "${definitions}" "-DDLL=${dll}.dll" "-DFOR_PYTHON=${SKBUILD}")
  target_sources(${library} PRIVATE "${definitions}")
  target_link_options(${library} PRIVATE -static) # so that it needs only Windows' own DLLs
  install(FILES "${definitions}" DESTINATION lib RENAME ${library}.def)
endfunction()

function(add_libraries name definition)
  add_library(${name} SHARED ${ARGN})
  add_library(${name}_static STATIC ${ARGN})
  set_target_properties(${name}_static PROPERTIES OUTPUT_NAME ${name})
  if(WIN32)
    make_dll(${name})
  elseif(NOT SKBUILD) # a wheel cannot hold the symbolic links
    set_target_properties(${name} PROPERTIES
      VERSION 1.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH} SOVERSION 1)
  endif()
  if(NOT WIN32 AND NOT APPLE)
    target_link_options(${name} PRIVATE LINKER:-z,nodelete) # see engine/process.c
  endif()
  foreach(library ${name} ${name}_static)
    target_link_libraries(${library} PRIVATE ${RUNTIME})
    target_compile_definitions(${library} INTERFACE ${definition})
    target_include_directories(${library} INTERFACE
      $<BUILD_INTERFACE:${PUBLIC_HEADERS}> $<INSTALL_INTERFACE:include>)
    add_library(nagshim::${library} ALIAS ${library})
  endforeach()
endfunction()
