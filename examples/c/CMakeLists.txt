# cmake -S . -B build -DCMAKE_PREFIX_PATH=UNPACKED_ARCHIVE && cmake --build build && build/likelihood
cmake_minimum_required(VERSION 3.16)
project(likelihood LANGUAGES C)

find_package(spoor 0.1 REQUIRED)
add_executable(likelihood likelihood.c)
target_link_libraries(likelihood PRIVATE spoor::spoor)
