#pragma once

// NOLINTBEGIN: the names are NVIDIA's.

#include <cuda_runtime.h>

inline namespace host_runner {

using cudaGraphicsResource_t = struct GraphicsResource*;
enum cudaGLDeviceList { cudaGLDeviceListAll = 1 };
constexpr unsigned cudaGraphicsRegisterFlagsNone = 0;

cudaError_t cudaGLGetDevices(unsigned* count, int* devices, unsigned room, cudaGLDeviceList list);
cudaError_t cudaGraphicsGLRegisterBuffer(cudaGraphicsResource_t* resource, unsigned buffer, unsigned flags);
cudaError_t cudaGraphicsUnregisterResource(cudaGraphicsResource_t resource);
cudaError_t cudaGraphicsMapResources(int count, cudaGraphicsResource_t* resources, cudaStream_t stream);
cudaError_t cudaGraphicsUnmapResources(int count, cudaGraphicsResource_t* resources, cudaStream_t stream);
cudaError_t cudaGraphicsResourceGetMappedPointer(void** pointer, std::size_t* bytes, cudaGraphicsResource_t resource);

} // namespace host_runner

// NOLINTEND
