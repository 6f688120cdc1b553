// Colour and contours; with LIT defined, the surface's shading too. With PER_VERTEX, no texture is read
// here, which makes a software renderer several times as fast.

uniform vec2 contourLevels; // scale and offset from a height to a count of contours
uniform float contourStrength;

#ifdef PER_VERTEX
in vec4 colourAndHeight;
in vec2 missed;
#else
in vec2 fieldPoint;
#endif
in float hole;
out vec4 fragment;

float contourCoverage(float height) {
    float level = height * contourLevels.x + contourLevels.y;
    float perPixel = length(vec2(dFdx(level), dFdy(level)));
    float pixelsAway = abs(fract(level + 0.5) - 0.5) / max(perPixel, 1e-9);
    float coverage = clamp(0.5 * pixelScale + 0.5 - pixelsAway, 0.0, 1.0);
    // A plateau has no contour, and lines too close to tell apart fade out.
    return perPixel > 1e-6 ? coverage * clamp(1.6 - 3.2 * perPixel * pixelScale, 0.0, 1.0) : 0.0;
}

// Grey and hatched where an inequality is missed, with white lines where a constraint is just met.
vec3 withConstraints(vec3 colour, vec2 missed) {
    vec2 perPixel = max(vec2(length(vec2(dFdx(missed.x), dFdy(missed.x))), length(vec2(dFdx(missed.y), dFdy(missed.y)))), 1e-20);
    vec2 pixelsAway = missed / perPixel / pixelScale;
    float stripe = abs(fract((gl_FragCoord.x + gl_FragCoord.y) / (9.0 * pixelScale)) - 0.5);
    float grey = dot(colour, vec3(0.3, 0.55, 0.15)) * 0.6 + 0.26 - 0.11 * smoothstep(0.36, 0.46, stripe);
    colour = mix(colour, mix(colour, vec3(grey), 0.85), step(0.0, missed.x));
    float nearest = min(abs(pixelsAway.x), abs(pixelsAway.y));
    return mix(colour, vec3(1.0), clamp(1.3 - nearest, 0.0, 1.0));
}

void main() {
#if defined(PER_VERTEX)
    float height = colourAndHeight.a;
    vec3 colour = colourAndHeight.rgb;
#elif defined(LIT)
    float height = heightInField(fieldPoint);
    vec3 colour = litColour(fieldPoint, height);
#else
    float height = heightInField(fieldPoint);
    vec3 colour = heightColour(height);
#endif
    vec3 contourColour = height < 0.3 ? colour + 0.17 : colour * 0.62;
    colour = mix(colour, contourColour, contourStrength * contourCoverage(height));
    if (constrained) {
#ifndef PER_VERTEX
        vec2 missed = constraintsInField(fieldPoint);
#endif
        colour = withConstraints(colour, missed);
    }
    if (height < 0.0 || hole > 0.0) {
        discard;
    }
    fragment = vec4(colour, 1.0);
}
