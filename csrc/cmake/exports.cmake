# A script, run by the build. It lists the functions of ARCHIVE that are NAG's or that HEADERS name,
# and writes OUTPUT: for a .def, the exports of DLL; for a .c, an empty function for each.
cmake_minimum_required(VERSION 3.20)

execute_process(COMMAND "${NM}" -g "${ARCHIVE}" OUTPUT_VARIABLE table COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " T [A-Za-z0-9_]+" functions "${table}")
list(TRANSFORM functions REPLACE " T " "")
list(SORT functions)

file(GLOB headers "${HEADERS}/*.h")
foreach(header IN LISTS headers)
  file(READ "${header}" text)
  string(REGEX MATCHALL "nagshim_[a-z0-9_]+" words "${text}")
  list(APPEND declared ${words})
endforeach()

set(routine "^[a-z][0-9][0-9][a-z][a-z]")
if(DLL)
  set(lines "LIBRARY \"${DLL}\"\nEXPORTS\n")
  list(FILTER declared EXCLUDE REGEX "^nagshim_reject_") # only ELF programs look for it
else()
  set(lines "")
endif()
foreach(name IN LISTS functions)
  if(NOT (name MATCHES "${routine}(c|f_)$" OR name IN_LIST declared
          OR (FOR_PYTHON AND name MATCHES "^nagshim_private_")))
    continue()
  elseif(NOT DLL)
    string(APPEND lines "void ${name}(void) { __builtin_trap(); }\n")
  else()
    string(APPEND lines "  ${name}\n")
    if(name MATCHES "(${routine}f)_$") # VBA and Intel's Fortran ask for S30AAF
      string(TOUPPER "${CMAKE_MATCH_1}" upper)
      string(APPEND lines "  ${upper}=${name}\n")
    endif()
  endif()
endforeach()
file(WRITE "${OUTPUT}" "${lines}")
