using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LangPipe.Cli;

/// <summary>
/// The native program is one file, so for GeoPackages it borrows the SQLite that Windows, macOS and nearly every Linux
/// have. A copy of the packaged library beside the program is used first.
/// </summary>
internal static class SystemSqlite
{
    private static readonly string[] Names = ["e_sqlite3", "libsqlite3.so.0", "libsqlite3.dylib", "winsqlite3"];

    public static void UseIfNative()
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            Use();
        }
    }

    // Apart, so that other builds do not load the provider's assembly on every start.
    private static void Use() => NativeLibrary.SetDllImportResolver(
        typeof(SQLitePCL.SQLite3Provider_e_sqlite3).Assembly,
        (_, assembly, search) => Names
            .Select(name => NativeLibrary.TryLoad(name, assembly, search, out var library) ? library : 0)
            .FirstOrDefault(library => library != 0));
}
