// Shared by all the picture's shaders. "Unit" coordinates run from 0 to 1 across the region shown.

uniform mat4 projection;    // the unit cube to clip space
uniform vec2 viewport;      // in device pixels
uniform float pixelScale;   // device pixels per pixel
uniform sampler2D heights;  // 0 to 1; very negative in holes
uniform vec4 unitToField;   // scale and offset to the height field's unit square
uniform vec4 fieldToTexel;  // and from there to its outer texels' centres
uniform sampler2D depths;   // of the surface as last drawn
uniform bool occluding;     // whether there is a surface to hide behind

vec2 transformed(vec2 point, vec4 scaleAndOffset) {
    return point * scaleAndOffset.xy + scaleAndOffset.zw;
}

bool isInUnitSquare(vec2 point) {
    return all(lessThanEqual(abs(point - 0.5), vec2(0.5001)));
}

float heightInField(vec2 point) {
    return textureLod(heights, transformed(point, fieldToTexel), 0.0).r;
}

uniform sampler2D constraints;  // positive x is infeasible; y changes sign across an equality
uniform bool constrained;

vec2 constraintsInField(vec2 point) {
    return textureLod(constraints, transformed(point, fieldToTexel), 0.0).rg;
}

// Negative in a hole and where nothing has been sampled yet.
float heightAt(vec2 unit) {
    vec2 point = transformed(unit, unitToField);
    return isInUnitSquare(point) ? heightInField(point) : -1.0;
}

// The normalised device coordinates of a point that rides on the landscape.
vec3 onLandscape(vec2 unit) {
    vec4 clip = projection * vec4(unit, max(heightAt(unit), 0.0), 1.0);
    return clip.xyz / clip.w;
}

// 1 behind a hill and 0 in plain view. Hidden things are drawn faintly, since swarms gather in valleys.
float hiddenness(vec3 device) {
    vec3 window = device * 0.5 + 0.5;
    return occluding ? smoothstep(0.012, 0.03, window.z - textureLod(depths, window.xy, 0.0).r) : 0.0;
}

// Exact at the end even when the start is very far outside the view.
vec2 glided(vec2 from, vec2 to, float progress) {
    return to + (from - to) * (1.0 - progress);
}

uniform vec3 colourStops[11];

// Arithmetic, because a software renderer reads textures slowly.
vec3 heightColour(float height) {
    vec3 colour = colourStops[0];
    for (int stop = 0; stop < 10; ++stop) {
        colour += (colourStops[stop + 1] - colourStops[stop]) * clamp(height * 10.0 - float(stop), 0.0, 1.0);
    }
    return colour;
}

uniform vec2 slopeStep;  // in the field's unit square
uniform vec2 slopeScale; // from a difference of heights over that step to a slope
uniform vec3 toLight;
uniform vec3 toHighlight;

vec3 litColour(vec2 point, float height) {
    vec2 towardsCentre = vec2(lessThan(point, vec2(0.5))) * 2.0 - 1.0;
    vec2 reach = slopeStep * towardsCentre;
    vec2 beside = vec2(heightInField(point + vec2(reach.x, 0.0)), heightInField(point + vec2(0.0, reach.y)));
    vec2 slope = (beside - height) * towardsCentre * slopeScale * step(0.0, min(beside, height));
    vec3 normal = normalize(vec3(-slope, 1.0));
    float diffuse = 0.5 + 0.5 * dot(normal, toLight);
    float gloss = pow(max(dot(normal, toHighlight), 0.001), 24.0);
    return heightColour(height) * (0.42 + 0.66 * diffuse * diffuse) + 0.13 * gloss;
}
