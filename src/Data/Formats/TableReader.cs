using LangPipe.Data.Gis;
using LangPipe.Data.Problems;
using LangPipe.Data.Tables;

namespace LangPipe.Data.Formats;

/// <summary>Reads a table from a file of any format that holds one.</summary>
internal static class TableReader
{
    /// <summary>Null where the file gives no table; <paramref name="report"/> has then been told why.</summary>
    public static Table? Read(string fileName, byte[] bytes, TableRequest request, Action<DataProblem> report)
    {
        var extension = Path.GetExtension(fileName).ToLowerInvariant();
        if (extension is ".xlsx" or ".xlsm" || WorkbookReader.IsWorkbook(bytes))
        {
            return WorkbookReader.Read(bytes, request, report);
        }

        return extension is ".geojson" or ".json"
            ? GeoJsonReader.Read(bytes, request, report)
            : DelimitedReader.Read(bytes, request, report);
    }
}
