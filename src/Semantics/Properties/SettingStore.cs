namespace LangPipe.Semantics.Properties;

/// <summary>Keeps the settings of an import's rows, in a table for each pattern of filled cells.</summary>
internal sealed class SettingStore
{
    private const int FirstRows = 16;
    private const int MostRows = 1 << 16;

    /// <summary>A file with more patterns than this has few rows of each, so the rest are kept one by one.</summary>
    private const int MostPatterns = 32;

    private readonly List<SettingTable> open = [];

    public Settings Add(ReadOnlySpan<Setting> row, bool isBroken)
    {
        if (row.IsEmpty)
        {
            return Settings.None with { IsBroken = isBroken };
        }

        var pattern = 0;
        while (pattern < open.Count && !open[pattern].IsFor(row))
        {
            pattern++;
        }

        if (pattern == MostPatterns)
        {
            return new Settings(row.ToArray(), isBroken);
        }

        if (pattern == open.Count)
        {
            open.Add(new SettingTable(row, FirstRows));
        }
        else if (open[pattern].IsFull)
        {
            open[pattern] = new SettingTable(row, Math.Min(MostRows, 4 * open[pattern].Capacity));
        }

        return new Settings(open[pattern], open[pattern].Add(row), isBroken);
    }
}
