find_package(GTest REQUIRED)

# One program a folder, so that a topic builds and runs alone.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(test ${tests})
  cmake_path(GET test PARENT_PATH topic)
  if(NOT TARGET ${topic}_test)
    add_executable(${topic}_test)
    target_include_directories(${topic}_test PRIVATE . ${PROJECT_SOURCE_DIR}/core/src)
    target_link_libraries(${topic}_test PRIVATE quadricons GTest::gtest_main)
    add_test(NAME ${topic} COMMAND ${topic}_test)
  endif()
  target_sources(${topic}_test PRIVATE ${test})
endforeach()
