using System.Runtime;
using LangPipe.Semantics.Sources;

namespace LangPipe.Cli.Shell;

/// <summary>
/// The disk, for a process that compiles one model. Nearly all that is made of a long file stays in use until the model
/// is compiled, so the first such file pauses the garbage collector. The pause ends once its room is used up.
/// </summary>
internal sealed class PausingDisk : IFileSystem
{
    private const int LongFile = 4 << 20;
    private const long RoomForLongArrays = 192 << 20;
    private const long Room = RoomForLongArrays + (128 << 20);

    private readonly DiskFileSystem disk = new();
    private int longFiles;

    public FileContent Read(string path, int maxBytes)
    {
        if (DiskFileSystem.StampOf(path).Length >= LongFile && Interlocked.Increment(ref longFiles) == 1
            && GCSettings.LatencyMode != GCLatencyMode.NoGCRegion
            && Environment.Is64BitProcess && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 8 * Room)
        {
            GC.TryStartNoGCRegion(Room, RoomForLongArrays, disallowFullBlockingGC: true);
        }

        return disk.Read(path, maxBytes);
    }

    public Func<byte[]?>? Rereader(string path, int length) => disk.Rereader(path, length);

    public IEnumerable<string> List(string folder) => disk.List(folder);
}
