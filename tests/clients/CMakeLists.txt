cmake_minimum_required(VERSION 3.20)
project(client C)
find_package(nagshim 0.1 REQUIRED)

foreach(library nagshim nagshim_static nagshim_ilp64 nagshim_ilp64_static)
  add_executable(with_${library} pricer.c)
  target_link_libraries(with_${library} PRIVATE nagshim::${library})
endforeach()
