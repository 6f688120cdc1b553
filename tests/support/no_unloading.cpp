/// Qt and OpenGL unload their plug-ins at exit, before the check for leaks, which then takes whatever their
/// globals held for lost. Keeping them loaded needs no suppression that could hide a leak of ours.
extern "C" int dlclose(void* /*library*/) {
    return 0;
}
