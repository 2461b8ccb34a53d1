# Each target starts from its seeds. The tests replay a short run of each with a fixed random seed.
foreach(target tokenizer date)
  add_executable(${target}_fuzzer ${target}_fuzzer.cpp)
  target_include_directories(${target}_fuzzer PRIVATE ../core ${PROJECT_SOURCE_DIR}/core/src)
  target_link_libraries(${target}_fuzzer PRIVATE quadricons)
  target_compile_options(${target}_fuzzer PRIVATE -fsanitize=fuzzer)
  target_link_options(${target}_fuzzer PRIVATE -fsanitize=fuzzer)

  file(GLOB seeds CONFIGURE_DEPENDS seeds/${target}/*)
  list(JOIN seeds "," seeds)
  add_test(NAME ${target}_fuzzer
    COMMAND ${target}_fuzzer -seed=1 -runs=5000 -max_len=256 -seed_inputs=${seeds})
endforeach()
