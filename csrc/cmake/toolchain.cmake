# What the compiler and the system need. Sets OPTIONS, for compiling; RUNTIME, which a program must
# link beside a static library; and THREADS_RUNTIME, the part of that which is OpenMP.

if(MSVC)
  message(FATAL_ERROR "nagshim needs GCC or Clang. On Windows, build it with MinGW-w64: "
                      "Microsoft's tools can then link to its DLL.")
endif()
if(APPLE AND CMAKE_OSX_ARCHITECTURES MATCHES ";")
  message(FATAL_ERROR "Each processor has its own kernels, so build nagshim for one at a time, "
                      "not for ${CMAKE_OSX_ARCHITECTURES}.")
elseif(APPLE AND CMAKE_OSX_ARCHITECTURES)
  set(CMAKE_SYSTEM_PROCESSOR ${CMAKE_OSX_ARCHITECTURES})
endif()

# Linking with one of these adds code that changes the host's arithmetic, and no later flag undoes
# them all. So they are taken out of CC, CFLAGS and LDFLAGS.
set(unsafe "-ffast-math|-funsafe-math-optimizations|-ffp-model=fast|-mdaz-ftz|-mpc(32|64|80)")
string(TOUPPER "${CMAKE_BUILD_TYPE}" kind)
foreach(flags C_COMPILER_ARG1 C_FLAGS C_FLAGS_${kind} SHARED_LINKER_FLAGS MODULE_LINKER_FLAGS
              SHARED_LINKER_FLAGS_${kind} MODULE_LINKER_FLAGS_${kind})
  if(CMAKE_${flags} MATCHES "${unsafe}|-Ofast")
    message(STATUS "nagshim leaves fast mathematics out of CMAKE_${flags}")
    string(REGEX REPLACE " *(${unsafe})" "" CMAKE_${flags} "${CMAKE_${flags}}")
    string(REPLACE -Ofast -O3 CMAKE_${flags} "${CMAKE_${flags}}")
  endif()
endforeach()

# The extra precision depends on every rounding being the one that is written, whatever CFLAGS say.
# Error handlers may throw C++ exceptions through the library.
set(OPTIONS -fno-fast-math -ffp-contract=off -fno-math-errno -fexceptions
            -Wall -Wextra -Wpedantic -Wconversion -Wstrict-prototypes -Wmissing-prototypes)
if(CMAKE_C_COMPILER_ID MATCHES "Clang" AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # GCC's default: do not speculate an operation that could trap.
  list(APPEND OPTIONS -ffp-exception-behavior=maytrap)
endif()
if(CMAKE_C_COMPILER_ID MATCHES "Clang")
  # Statuses travel in lanes of doubles.
  list(APPEND OPTIONS -Wno-enum-float-conversion)
endif()
if(WIN32 AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
  # GCC does not align the Windows stack for AVX, but spills vectors as if it had.
  list(APPEND OPTIONS -Wa,-muse-unaligned-vector-move)
endif()
if(NAGSHIM_WERROR)
  list(APPEND OPTIONS -Werror)
endif()

set(THREADS_RUNTIME "")
if(NAGSHIM_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif()
if(NOT NAGSHIM_OPENMP OR NOT OpenMP_C_FOUND)
  message(STATUS "nagshim will run on one thread, without OpenMP")
elseif("gomp" IN_LIST OpenMP_C_LIB_NAMES)
  set(THREADS_RUNTIME -lgomp)
else()
  set(THREADS_RUNTIME ${OpenMP_C_LIBRARIES})
  list(FILTER THREADS_RUNTIME EXCLUDE REGEX "pthread")
endif()
set(RUNTIME ${THREADS_RUNTIME} -lm)
if(THREADS_RUNTIME)
  list(APPEND RUNTIME -lpthread)
endif()
