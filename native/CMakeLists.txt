# The CPU back end. Maven runs this (see cpu/pom.xml), and so does ./check.
cmake_minimum_required(VERSION 3.16)
project(spoor VERSION 0.2.0 LANGUAGES CXX)

set(SPOOR_BLAS_DIR "" CACHE PATH "The unpacked OpenBLAS preset, with include/cblas.h")
set(SPOOR_JNI_DIR "" CACHE PATH "JavaCPP's generated sources; if set, build the JNI library")
set(SPOOR_JAVA_HOME "" CACHE PATH "The JDK whose jni.h to use")
set(SPOOR_JNI_OUTPUT "${PROJECT_BINARY_DIR}" CACHE PATH "Where to put the JNI library")
set(SPOOR_BASELINE_BYTES 16 CACHE STRING "64 tests the lanes of AVX-512 on any processor")
option(SPOOR_TESTS "Build the C++ tests, which need doctest" OFF)
option(SPOOR_WERROR "Make warnings errors" OFF)

if(NOT EXISTS "${SPOOR_BLAS_DIR}/include/cblas.h")
  message(FATAL_ERROR "SPOOR_BLAS_DIR must be a folder with OpenBLAS's include/cblas.h")
endif()
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_program(SPOOR_CCACHE ccache)
if(SPOOR_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" "${SPOOR_CCACHE}")
endif()
find_package(Threads REQUIRED)

add_library(spoor_settings INTERFACE)
target_include_directories(spoor_settings INTERFACE . include cpu/src/main/cpp)
target_include_directories(spoor_settings SYSTEM INTERFACE "${SPOOR_BLAS_DIR}/include")
# Neither floating-point option changes a result. _REENTRANT declares lgamma_r on macOS.
target_compile_options(spoor_settings INTERFACE
  -Wall -Wextra -Wshadow $<$<BOOL:${SPOOR_WERROR}>:-Werror>
  -fno-math-errno -fno-trapping-math -ffp-contract=fast -D_REENTRANT)

# OpenBLAS's headers use _Float16, which older compilers lack, for routines that Spoor never calls.
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_QUIET ON)
check_cxx_source_compiles("int main() { return sizeof(_Float16); }" SPOOR_HAS_FLOAT16)
if(NOT SPOOR_HAS_FLOAT16)
  target_compile_definitions(spoor_settings INTERFACE _Float16=short)
endif()

# Slowest first. The builds' own symbols differ by namespace, but they may share inline functions
# of the standard library. Of those the linker keeps the first copy, which this order makes one
# that every caller's processor can run; ./check tests that on emulated older processors.
set(SPOOR_BUILDS baseline)
set(SPOOR_FLAGS_baseline -DSPOOR_VECTOR_BYTES=${SPOOR_BASELINE_BYTES} -Wno-psabi)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  list(APPEND SPOOR_BUILDS avx2 avx512)
  set(SPOOR_FLAGS_avx2 -DSPOOR_VECTOR_BYTES=32 -mavx2 -mfma)
  set(SPOOR_FLAGS_avx512 -DSPOOR_VECTOR_BYTES=64 -mavx2 -mfma
      -mavx512f -mavx512dq -mavx512vl -mavx512bw -mprefer-vector-width=512)
endif()

# Sets NAME_objects to the compiled sources under a folder: *.isa.cpp once for each instruction set.
function(spoor_compile name folder)
  file(GLOB_RECURSE plain CONFIGURE_DEPENDS "${folder}/*.cpp")
  file(GLOB_RECURSE each CONFIGURE_DEPENDS "${folder}/*.isa.cpp")
  list(REMOVE_ITEM plain ${each})
  add_library(${name}_common OBJECT ${plain})
  target_link_libraries(${name}_common PRIVATE spoor_settings)
  set(objects $<TARGET_OBJECTS:${name}_common>)
  foreach(build IN LISTS SPOOR_BUILDS)
    add_library(${name}_${build} OBJECT ${each})
    target_link_libraries(${name}_${build} PRIVATE spoor_settings)
    target_compile_options(${name}_${build} PRIVATE -DSPOOR_TARGET=${build} ${SPOOR_FLAGS_${build}})
    list(APPEND objects $<TARGET_OBJECTS:${name}_${build}>)
  endforeach()
  set(${name}_objects ${objects} PARENT_SCOPE)
endfunction()

spoor_compile(kernels cpu/src/main/cpp)

add_library(spoor SHARED ${kernels_objects})
target_link_libraries(spoor PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(spoor INTERFACE $<INSTALL_INTERFACE:include>)
file(STRINGS include/spoor/core.h abi REGEX "define SPOOR_ABI_VERSION")
string(REGEX MATCH "[0-9]+" abi "${abi}")
set_target_properties(spoor PROPERTIES SOVERSION ${abi})
if(NOT APPLE)
  target_link_options(spoor PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cpu/exports.map")
endif()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(spoorConfigVersion.cmake COMPATIBILITY SameMajorVersion)
file(GLOB blas_libraries "${SPOOR_BLAS_DIR}/lib*.*")
install(TARGETS spoor EXPORT spoor DESTINATION lib)
install(FILES ${blas_libraries} DESTINATION lib)
install(DIRECTORY include/ DESTINATION include)
install(EXPORT spoor NAMESPACE spoor:: FILE spoorConfig.cmake DESTINATION lib/cmake/spoor)
install(FILES "${PROJECT_BINARY_DIR}/spoorConfigVersion.cmake" DESTINATION lib/cmake/spoor)
install(DIRECTORY ../examples/c ../examples/python ../examples/r DESTINATION share/spoor/examples)

if(SPOOR_JNI_DIR)
  file(GLOB_RECURSE generated CONFIGURE_DEPENDS "${SPOOR_JNI_DIR}/*.cpp")
  file(GLOB jni_platform "${SPOOR_JAVA_HOME}/include/*/jni_md.h")
  get_filename_component(jni_platform "${jni_platform}" DIRECTORY)
  add_library(jni_calls OBJECT ${generated})
  target_include_directories(jni_calls PRIVATE
    include cpu/src/main/cpp "${SPOOR_JAVA_HOME}/include" "${jni_platform}")
  target_compile_options(jni_calls PRIVATE -O2 -w)
  add_library(jnispoor SHARED $<TARGET_OBJECTS:jni_calls> ${kernels_objects})
  target_link_libraries(jnispoor PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
  set_target_properties(jnispoor PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${SPOOR_JNI_OUTPUT}")
endif()

if(SPOOR_TESTS)
  spoor_compile(tests cpu/src/test/cpp)
  add_executable(spoor_tests ${tests_objects})
  target_link_libraries(spoor_tests PRIVATE spoor Threads::Threads)
endif()
