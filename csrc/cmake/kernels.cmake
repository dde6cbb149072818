# The kernel's sources, compiled once for each instruction set. Fills KERNEL_OBJECTS.

function(add_kernel suffix)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ISA" "SOURCES;FLAGS")
  add_objects(kernel_${suffix} ${arg_SOURCES})
  target_compile_definitions(kernel_${suffix} PRIVATE
    ISA_HEADER="isa/${arg_ISA}.h" ISA_SUFFIX=${suffix})
  target_compile_options(kernel_${suffix} PRIVATE ${arg_FLAGS})
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # Each is worth 10% or more: keep the chains interleaved, and the terms in registers.
    target_compile_options(kernel_${suffix} PRIVATE
      -fschedule-insns -fsched-pressure -fno-tree-loop-distribute-patterns)
  endif()
  set(KERNEL_OBJECTS ${KERNEL_OBJECTS} $<TARGET_OBJECTS:kernel_${suffix}> PARENT_SCOPE)
endfunction()

set(vector kernel/tile_prices.c kernel/tile_greeks.c kernel/batch_value.c kernel/batch_invert.c)
set(scalar kernel/single.c kernel/normal.c)

add_kernel(unbounded ISA unbounded SOURCES kernel/unbounded.c)
add_kernel(portable ISA scalar SOURCES ${vector} ${scalar})
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_kernel(fma ISA scalar SOURCES ${scalar} FLAGS -DSCALAR_FMA -mavx2 -mfma)
  add_kernel(avx2 ISA avx2 SOURCES ${vector} FLAGS -mavx2 -mfma)
  add_kernel(avx512 ISA avx512 SOURCES ${vector} FLAGS -mavx512f -mavx512dq -mfma)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  add_kernel(fma ISA scalar SOURCES ${scalar} FLAGS -DSCALAR_FMA)
  add_kernel(neon ISA neon SOURCES ${vector})
endif()
