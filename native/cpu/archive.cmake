# Packs the C library of a configured BUILD folder as NAME.tar.gz, beside that folder.
get_filename_component(target "${BUILD}" DIRECTORY)

function(cmake)
  execute_process(COMMAND "${CMAKE_COMMAND}" ${ARGN}
                  WORKING_DIRECTORY "${target}" RESULT_VARIABLE status OUTPUT_QUIET)
  if(status)
    message(FATAL_ERROR "The C archive could not be made; mvn -Dspoor.jarsOnly leaves it out.")
  endif()
endfunction()

file(REMOVE_RECURSE "${target}/${NAME}")
cmake(--build "${BUILD}" --target spoor)
cmake(--install "${BUILD}" --prefix "${target}/${NAME}")
file(COPY "${CMAKE_CURRENT_LIST_DIR}/../../licenses" DESTINATION "${target}/${NAME}")
cmake(-E tar czf "${NAME}.tar.gz" "${NAME}")
file(REMOVE_RECURSE "${target}/${NAME}")
