set(environment GLYPHCOMB=$<TARGET_FILE:glyphcomb> GLYPHCOMB_BUILD=${PROJECT_BINARY_DIR}
  GLYPHCOMB_SANITISED=$<BOOL:${GLYPHCOMB_SANITISED}>)

# One CTest entry for each test method, so that they run in parallel.
file(GLOB modules CONFIGURE_DEPENDS test_*.py)
if(NOT GLYPHCOMB_INSTALL)
  list(FILTER modules EXCLUDE REGEX "test_install\\.py$")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modules})
foreach(module IN LISTS modules)
  get_filename_component(name ${module} NAME_WE)
  file(STRINGS ${module} declarations REGEX "^class |^    def test_")
  foreach(line IN LISTS declarations)
    if(line MATCHES "^class ([A-Za-z0-9]+)")
      set(class ${CMAKE_MATCH_1})
    elseif(line MATCHES "def (test_[a-z0-9_]+)")
      add_test(NAME ${class}.${CMAKE_MATCH_1} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
        COMMAND ${GLYPHCOMB_TEST_PYTHON} -B -m unittest ${name}.${class}.${CMAKE_MATCH_1})
      set_tests_properties(${class}.${CMAKE_MATCH_1} PROPERTIES TIMEOUT 900 ENVIRONMENT "${environment}")
    endif()
  endforeach()
endforeach()
