// A trail is `legs` straight moves, the newest first. A leg is cut into up to `pieces` quads, so that it can
// follow the surface, and a quad is six vertices. The vertex's index says which it is.

uniform samplerBuffer particles;
uniform samplerBuffer ring;
uniform int particleCount;
uniform int ringSlices;
uniform int newestSlice;
uniform int firstParticle;
uniform int particleStride;
uniform int legs;
uniform int pieces;
uniform float lifetime; // in legs
uniform vec4 storedToUnit;
uniform float progress;
uniform float halfWidth; // in device pixels

out float across;
out float opacity;

vec2 pastPlace(int particle, int age) {
    return texelFetch(ring, (newestSlice - age + ringSlices) % ringSlices * particleCount + particle).xy;
}

// The part of start + t * move, for t from 0 to 1, that lies in the unit square.
vec2 visiblePart(vec2 start, vec2 move) {
    vec2 safeMove = mix(move, vec2(1e-12), lessThan(abs(move), vec2(1e-12)));
    vec2 low = (-0.0001 - start) / safeMove;
    vec2 high = (1.0001 - start) / safeMove;
    vec2 entering = min(low, high);
    vec2 leaving = max(low, high);
    return vec2(max(0.0, max(entering.x, entering.y)), min(1.0, min(leaving.x, leaving.y)));
}

void main() {
    int corner = gl_VertexID % 6;
    int quad = gl_VertexID / 6;
    int piece = quad % pieces;
    int leg = quad / pieces % legs;
    int particle = firstParticle + quad / (pieces * legs) * particleStride;
    float end = corner == 2 || corner == 3 || corner == 5 ? 1.0 : 0.0;
    float side = corner == 1 || corner == 4 || corner == 5 ? 1.0 : -1.0;

    vec2 head = glided(texelFetch(particles, particle).xy, texelFetch(particles, particleCount + particle).xy, progress);
    vec2 newer = transformed(leg == 0 ? head : pastPlace(particle, max(leg - 1, 0)), storedToUnit);
    vec2 older = transformed(pastPlace(particle, leg), storedToUnit);
    vec2 ages = vec2(max(float(leg) - 1.0 + progress, 0.0), float(leg) + progress);

    // Measuring from the end nearer to the view keeps the line in place at deep zoom.
    bool reversed = length(older - 0.5) < length(newer - 0.5);
    vec2 start = reversed ? older : newer;
    vec2 move = (reversed ? newer : older) - start;
    vec2 part = visiblePart(start, move);
    float used = clamp(ceil(length(move) * (part.y - part.x) * 60.0), 1.0, float(pieces));
    float first = mix(part.x, part.y, float(piece) / used);
    float last = mix(part.x, part.y, float(piece + 1) / used);
    vec3 a = onLandscape(clamp(start + first * move, 0.0, 1.0));
    vec3 b = onLandscape(clamp(start + last * move, 0.0, 1.0));
    vec2 direction = (b.xy - a.xy) * viewport * 0.5;
    vec3 device = mix(a, b, end);

    float t = mix(first, last, end);
    float life = max(1.0 - mix(ages.x, ages.y, reversed ? 1.0 - t : t) / lifetime, 0.0);
    opacity = life * life * (1.0 - 0.85 * hiddenness(device));
    across = side * (halfWidth + 0.5);
    vec2 offset = vec2(-direction.y, direction.x) / max(length(direction), 1e-6) * across * 2.0 / viewport;
    bool drawn = part.x < part.y && float(piece) < used && length(direction) > 0.2;
    gl_Position = drawn ? vec4(device.xy + offset, 0.0, 1.0) : vec4(0.0, 0.0, 0.0, 1.0);
}
