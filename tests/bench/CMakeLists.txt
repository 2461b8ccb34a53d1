find_package(benchmark REQUIRED)

add_executable(native native.cpp)
target_link_libraries(native PRIVATE quadricons)

add_executable(kernels kernels.cpp)
target_include_directories(kernels PRIVATE ../core ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(kernels PRIVATE quadricons benchmark::benchmark_main)
