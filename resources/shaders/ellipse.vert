// A closed strip of `pieces` quads around centre + cos t * first + sin t * second, riding on the landscape.

uniform vec2 centre; // all three in unit coordinates
uniform vec2 first;
uniform vec2 second;
uniform int pieces;
uniform float halfWidth; // in device pixels

out float across;
out float opacity;
out vec2 unit;

vec2 placeAt(float piece) {
    float angle = 6.2831853 * piece / float(pieces);
    return centre + cos(angle) * first + sin(angle) * second;
}

vec3 deviceAt(float piece) {
    return onLandscape(clamp(placeAt(piece), 0.0, 1.0));
}

void main() {
    float piece = float(gl_VertexID / 2);
    vec3 device = deviceAt(piece);
    vec2 direction = (deviceAt(piece + 1.0).xy - deviceAt(piece - 1.0).xy) * viewport;
    unit = placeAt(piece);
    opacity = 1.0 - 0.6 * hiddenness(device);
    across = (gl_VertexID % 2 == 0 ? 1.0 : -1.0) * (halfWidth + 0.5);
    vec2 normal = vec2(-direction.y, direction.x) / max(length(direction), 1e-6);
    gl_Position = vec4(device.xy + normal * across * 2.0 / viewport, 0.0, 1.0);
}
