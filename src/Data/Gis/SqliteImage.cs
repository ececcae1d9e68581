using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace LangPipe.Data.Gis;

/// <summary>
/// A database that is read from its bytes alone, and that cannot ask for more work than suits its size.
/// </summary>
internal sealed class SqliteImage : IDisposable
{
    private const int HeaderLength = 100;

    /// <summary>Reading a table takes less than one step a byte. A view that never ends is stopped by this.</summary>
    private const long StepsPerByte = 20;
    private const long StepsForAny = 2_000_000;
    private const int StepsBetweenChecks = 10_000;

    private readonly SqliteConnection connection = new("Data Source=:memory:");
    private GCHandle pinned;
    private long stepsLeft;

    public SqliteImage(byte[] bytes)
    {
        // Version 2 sends SQLite looking for a write-ahead log, which an image has not.
        var image = bytes[18] == 1 && bytes[19] == 1 ? bytes : [.. bytes.AsSpan(..18), 1, 1, .. bytes.AsSpan(20)];
        pinned = GCHandle.Alloc(image, GCHandleType.Pinned);
        stepsLeft = StepsForAny + (StepsPerByte * image.Length);
        connection.Open();
        var database = connection.Handle;
        raw.sqlite3_deserialize(
            database, "main", pinned.AddrOfPinnedObject(), image.Length, image.Length, raw.SQLITE_DESERIALIZE_READONLY);
        raw.sqlite3_limit(database, raw.SQLITE_LIMIT_LENGTH, image.Length + (1 << 20));
        raw.sqlite3_progress_handler(
            database, StepsBetweenChecks, _ => (stepsLeft -= StepsBetweenChecks) < 0 ? 1 : 0, null);
        raw.sqlite3_exec(database, "PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY");
    }

    public static bool IsDatabase(ReadOnlySpan<byte> bytes) => bytes.StartsWith("SQLite format 3\0"u8);

    /// <summary>Whether the file has all the pages that its header counts.</summary>
    public static bool IsWhole(ReadOnlySpan<byte> bytes) => bytes.Length >= HeaderLength
        && (BinaryPrimitives.ReadUInt16BigEndian(bytes[16..]) is var size and not 1 ? size : 1L << 16)
            * BinaryPrimitives.ReadUInt32BigEndian(bytes[28..]) <= bytes.Length;

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    public SqliteDataReader Query(string sql)
    {
        // Disposing of the command would close its reader; the connection disposes of it instead.
        var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteReader();
    }

    public void Dispose()
    {
        connection.Dispose();
        pinned.Free();
    }
}
