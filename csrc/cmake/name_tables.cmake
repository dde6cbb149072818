# The tables behind x04nac to x04ndc, listed from the public headers so that they cannot differ.

function(list_names header pattern table)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${PUBLIC_HEADERS}/${header}")
  file(READ "${PUBLIC_HEADERS}/${header}" text)
  string(REGEX MATCHALL "${pattern}" names "${text}")
  list(TRANSFORM names REPLACE "${pattern}" "ENTRY(\\1)")
  list(JOIN names "\n" entries)
  file(CONFIGURE OUTPUT "${table}" CONTENT "${entries}\n")
endfunction()

list_names(nag_types.h "(Nag_[A-Za-z]+) = [0-9]" enum_members.inc)
list_names(nagshim_codes.h "#define (N[EW]_[A-Z0-9_]+)" error_codes.inc)
