# The stand-in for NVIDIA's driver and cuBLAS. Tests put its `lib` folder on LD_LIBRARY_PATH.
cmake_minimum_required(VERSION 3.16)
project(standin LANGUAGES CXX)

set(SPOOR_KERNELS "${PROJECT_SOURCE_DIR}/../../main/cu" CACHE PATH "The .cu files to compile")
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
find_program(SPOOR_CCACHE ccache)
if(SPOOR_CCACHE)
  get_filename_component(native "${PROJECT_SOURCE_DIR}/../../../.." ABSOLUTE)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${native}" "${SPOOR_CCACHE}")
endif()
add_compile_options(-O2 -Wall -Wextra -Wshadow -Werror -fno-math-errno -fno-semantic-interposition)

file(GLOB_RECURSE kernels CONFIGURE_DEPENDS "${SPOOR_KERNELS}/*.cu")
set_source_files_properties(${kernels} PROPERTIES LANGUAGE CXX COMPILE_OPTIONS
    "-xc++;-include;${PROJECT_SOURCE_DIR}/cuda_language.hpp;-DSPOOR_TARGET=gpu")
add_library(cuda SHARED device.cpp driver.cpp grid.cpp ${kernels})
target_include_directories(cuda PRIVATE "${SPOOR_KERNELS}" ../../../..)
set_target_properties(cuda PROPERTIES SOVERSION 1)

# The preset asks for both libraries, and for symbols versioned with their names.
foreach(name cublas cublasLt)
  add_library(${name} SHARED cublas.cpp)
  target_compile_options(${name} PRIVATE -O3)
  target_link_libraries(${name} PRIVATE cuda -Wl,--default-symver)
  set_target_properties(${name} PROPERTIES SOVERSION 13)
endforeach()
