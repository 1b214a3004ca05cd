# Configures and builds the JNI library on all cores. pom.xml gives the folders.
function(run)
  execute_process(COMMAND ${ARGN} RESULT_VARIABLE status)
  if(status)
    message(FATAL_ERROR "The native build failed. It needs CMake, make and a C++17 compiler; "
                        "mvn -Dspoor.javaOnly builds Spoor without it.")
  endif()
endfunction()

# JavaCPP rewrites its sources every time, and only those that changed should be compiled again.
file(GLOB_RECURSE generated "${JNI}/*.cpp")
foreach(source IN LISTS generated)
  get_filename_component(name "${source}" NAME)
  configure_file("${source}" "${BUILD}/jni/${name}" COPYONLY)
endforeach()

cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
run("${CMAKE_COMMAND}" -S "${CMAKE_CURRENT_LIST_DIR}/.." -B "${BUILD}" --log-level=WARNING
    "-DSPOOR_BLAS_DIR=${BLAS}" "-DSPOOR_JNI_DIR=${BUILD}/jni" "-DSPOOR_JAVA_HOME=${JAVA_HOME}"
    "-DSPOOR_JNI_OUTPUT=${OUTPUT}" -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF)
run("${CMAKE_COMMAND}" --build "${BUILD}" --target jnispoor --parallel ${cores})

# The jar carries OpenBLAS itself: the preset's jar would not resolve on the module path without
# the preset's bindings, which Spoor does not use.
if(BLAS_OUTPUT)
  file(GLOB libraries "${BLAS}/lib*.*")
  file(COPY ${libraries} DESTINATION "${BLAS_OUTPUT}")
endif()
