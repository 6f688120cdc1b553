// Interop on real OpenGL buffers. While one is mapped, its contents are in device memory at a new address,
// and OpenGL holds only NaNs: drawing from it then shows in the pixels, and writing to it is noticed.

#include "tests/support/cuda_runner/runner_state.hpp"

#include <cuda_gl_interop.h>

#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>

#include <algorithm>
#include <cstring>
#include <span>
#include <thread>

inline namespace host_runner {

using namespace optiscope::runner;

struct GraphicsResource {
    GLuint buffer;
    int device;
    std::thread::id thread;
    QOpenGLContext* context;
    GLint bytes = 0;
    void* mapped = nullptr;
};

namespace {

constexpr unsigned char poison = 0xff;

QOpenGLExtraFunctions& currentGl() {
    if (!QOpenGLContext::currentContext()) {
        breach("an interop call without a current OpenGL context");
    }
    return *QOpenGLContext::currentContext()->extraFunctions();
}

/// Leaves it bound to a target that the product does not use.
GLint bindAndMeasure(GLuint buffer) {
    if (currentGl().glIsBuffer(buffer) == GL_FALSE) {
        breach("an interop call on an OpenGL buffer that does not exist");
    }
    GLint bytes = 0;
    currentGl().glBindBuffer(GL_COPY_READ_BUFFER, buffer);
    currentGl().glGetBufferParameteriv(GL_COPY_READ_BUFFER, GL_BUFFER_SIZE, &bytes);
    return bytes;
}

void requireState(const GraphicsResource& resource, bool mapped, const std::string& action) {
    if (resource.thread != std::this_thread::get_id()) {
        breach(action + " on another thread than the one that registered the buffer");
    }
    if (resource.context != QOpenGLContext::currentContext()) {
        breach(action + " without the buffer's OpenGL context current");
    }
    if ((resource.mapped != nullptr) != mapped) {
        breach(action + " a buffer that is " + (mapped ? "not mapped" : "still mapped"));
    }
    if (bindAndMeasure(resource.buffer) != resource.bytes) {
        breach("a buffer was resized while it was registered");
    }
}

/// Of the buffer that bindAndMeasure has bound.
void withContents(const GraphicsResource& resource,
                  const std::function<void(std::span<unsigned char>)>& use) {
    void* contents = currentGl().glMapBufferRange(GL_COPY_READ_BUFFER, 0, resource.bytes,
                                                  GL_MAP_READ_BIT | GL_MAP_WRITE_BIT);
    withDeviceMemoryOpen([&] { use({static_cast<unsigned char*>(contents), std::size_t(resource.bytes)}); });
    currentGl().glUnmapBuffer(GL_COPY_READ_BUFFER);
}

} // namespace

cudaError_t cudaGLGetDevices(unsigned* count, int* devices, unsigned, cudaGLDeviceList) {
    const RuntimeLock lock(runtimeMutex);
    currentGl();
    *count = 1;
    *devices = machine.openGlCard;
    return reported(machine.openGlCard < 0 ? cudaErrorNoDevice : cudaSuccess);
}

cudaError_t cudaGraphicsGLRegisterBuffer(cudaGraphicsResource_t* resource, unsigned buffer, unsigned) {
    const RuntimeLock lock(runtimeMutex);
    const GLint bytes = bindAndMeasure(buffer);
    if (bytes == 0) {
        breach("registering a buffer that has no storage yet");
    }
    if (machine.refusesRegistration || machine.openGlCard != currentDevice) {
        return reported(cudaErrorOperatingSystem);
    }
    return onDevice(currentDevice, [&] {
        *resource = new GraphicsResource{buffer, currentDevice, std::this_thread::get_id(),
                                         QOpenGLContext::currentContext(), bytes};
    });
}

cudaError_t cudaGraphicsUnregisterResource(cudaGraphicsResource_t resource) {
    const RuntimeLock lock(runtimeMutex);
    requireState(*resource, false, "unregistering");
    delete resource;
    return cudaSuccess;
}

cudaError_t cudaGraphicsMapResources(int count, cudaGraphicsResource_t* resources, cudaStream_t stream) {
    return onDevice(deviceOf(stream), [&] {
        for (GraphicsResource* resource : std::span(resources, count)) {
            requireState(*resource, false, "mapping");
            resource->mapped = allocateDeviceBlock(resource->device, resource->bytes);
            withContents(*resource, [&](std::span<unsigned char> contents) {
                std::memcpy(resource->mapped, contents.data(), contents.size());
                std::ranges::fill(contents, poison);
            });
        }
    });
}

cudaError_t cudaGraphicsResourceGetMappedPointer(void** pointer, std::size_t* bytes,
                                                 cudaGraphicsResource_t resource) {
    const RuntimeLock lock(runtimeMutex);
    requireState(*resource, true, "asking for the address of");
    *pointer = resource->mapped;
    *bytes = resource->bytes;
    return cudaSuccess;
}

/// Waits for this stream only: a kernel in another would later find the memory gone.
cudaError_t cudaGraphicsUnmapResources(int count, cudaGraphicsResource_t* resources, cudaStream_t stream) {
    const RuntimeLock lock(runtimeMutex);
    const cudaError_t status = onDevice(deviceOf(stream), [&] { drain(stream); });
    for (GraphicsResource* resource : std::span(resources, count)) {
        requireState(*resource, true, "unmapping");
        withContents(*resource, [&](std::span<unsigned char> contents) {
            if (std::ranges::count(contents, poison) != resource->bytes) {
                breach("OpenGL wrote to a buffer that is mapped");
            }
            std::memcpy(contents.data(), resource->mapped, contents.size());
        });
        freeDeviceBlock(std::exchange(resource->mapped, nullptr));
        ++counters.buffersFilled;
    }
    return status;
}

} // namespace host_runner
