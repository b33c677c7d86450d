using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace QuantumRail.Python;

/// <summary>What has to be done once, as Python imports the package.</summary>
public static class Startup
{
    /// <summary>pythonnet does not read our list of dependencies, which says where Wasmtime is for this system.</summary>
    public static void FindNativeLibraries()
    {
        var resolver = new AssemblyDependencyResolver(typeof(Startup).Assembly.Location);
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) =>
            resolver.ResolveUnmanagedDllToPath(name) is { } path ? NativeLibrary.Load(path) : 0;
    }
}
