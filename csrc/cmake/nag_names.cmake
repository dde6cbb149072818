# NAG's library names in FOLDER/lib, as small stand-ins for one of our libraries in lib/.
include(CheckSymbolExists)
if(SKBUILD)
  check_symbol_exists(__GLIBC__ limits.h HAS_GLIBC)
endif()

set(NAG_NAMES nagc nagc_nag nagc_mkl nag_nag nag_mkl)

function(install_scripts folder suffix text)
  file(WRITE "${staged}/${folder}script${suffix}" "${text}\n")
  foreach(name IN LISTS NAG_NAMES)
    install(FILES "${staged}/${folder}script${suffix}" DESTINATION ${folder}lib RENAME lib${name}${suffix})
  endforeach()
endfunction()

function(install_link folder name target)
  file(CREATE_LINK "${target}" "${staged}/${folder}${name}" SYMBOLIC)
  install(FILES "${staged}/${folder}${name}" DESTINATION ${folder}lib)
endfunction()

function(install_links folder suffix target)
  foreach(name IN LISTS NAG_NAMES)
    install_link("${folder}" lib${name}${suffix} "${target}")
  endforeach()
endfunction()

# A wheel holds no links, and dlopen reads no scripts. An ELF filter has the names that the linker
# wants, and sends the loader on to the real library.
function(install_filters folder library to_lib)
  string(MAKE_C_IDENTIFIER "${folder}filter" filter)
  write_exports(${library} "${PROJECT_BINARY_DIR}/${filter}.c")
  add_library(${filter} SHARED "${PROJECT_BINARY_DIR}/${filter}.c")
  set_target_properties(${filter} PROPERTIES
    OUTPUT_NAME nag_nag LIBRARY_OUTPUT_DIRECTORY "${staged}/${folder}" C_VISIBILITY_PRESET default
    INSTALL_RPATH "$ORIGIN/${to_lib}" BUILD_WITH_INSTALL_RPATH ON)
  target_link_options(${filter} PRIVATE LINKER:--filter=lib${library}.so LINKER:-z,nodelete)
  foreach(name IN LISTS NAG_NAMES)
    install(FILES $<TARGET_FILE:${filter}> DESTINATION ${folder}lib RENAME lib${name}.so)
  endforeach()
endfunction()

function(install_nag_names folder library)
  set(to_lib "")
  if(folder)
    set(to_lib ../../lib/)
  endif()
  set(real "${to_lib}lib${library}")

  if(APPLE) # its linker reads no scripts
    if(NOT SKBUILD)
      install_links("${folder}" .a ${real}.a)
      install_links("${folder}" .dylib ${real}.dylib)
      if(folder)
        install_link(${folder} lib${library}.1.dylib ${real}.1.dylib)
      endif()
    endif()
    return()
  endif()

  # NAG's link lines do not name OpenMP's runtime. They do name the C library's parts, which must
  # not come from here: under -Bstatic they would be the static ones.
  list(JOIN THREADS_RUNTIME " " threads)
  install_scripts("${folder}" .a "GROUP(${real}.a ${threads})")
  if(WIN32)
    install_scripts("${folder}" .dll.a "INPUT(${real}.dll.a)")
  elseif(NOT SKBUILD)
    install_links("${folder}" .so ${real}.so)
    if(folder) # the name that the loader will ask for
      install_link(${folder} lib${library}.so.1 ${real}.so.1)
    endif()
  elseif(HAS_GLIBC)
    install_filters("${folder}" ${library} "${to_lib}")
  else() # other loaders ignore filters
    install_scripts("${folder}" .so "INPUT(${real}.so)")
  endif()
endfunction()
