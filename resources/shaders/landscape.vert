// A grid of cells x cells without vertex data: the index alone gives a vertex's place.

uniform int cells;
uniform vec2 mirrored; // 1 along an axis that is walked backwards, so that near hills are drawn first
uniform vec4 covered;  // the lower and upper corners of the sampled part of the unit square
uniform vec2 jitter;   // in device pixels

#ifdef PER_VERTEX
out vec4 colourAndHeight;
out vec2 missed;
#else
out vec2 fieldPoint;
#endif
out float hole;

void main() {
    vec2 fraction = vec2(gl_VertexID % (cells + 1), gl_VertexID / (cells + 1)) / float(cells);
    vec2 unit = mix(covered.xy, covered.zw, abs(mirrored - fraction));
    vec2 point = transformed(unit, unitToField);
    float height = heightInField(point);
#ifdef PER_VERTEX
    colourAndHeight = vec4(litColour(point, height), height);
    missed = constrained ? constraintsInField(point) : vec2(0.0);
#else
    fieldPoint = point;
#endif
    hole = occluding && height < 0.0 ? 1.0 : 0.0;
    gl_Position = projection * vec4(unit, max(height, 0.0), 1.0);
    gl_Position.xy += jitter * 2.0 / viewport * gl_Position.w;
}
