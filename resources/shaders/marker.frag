uniform sampler2D sprite; // premultiplied
uniform vec4 tint;

flat in float opacity;
out vec4 fragment;

void main() {
    fragment = textureLod(sprite, vec2(gl_PointCoord.x, 1.0 - gl_PointCoord.y), 0.0) * tint * opacity;
}
