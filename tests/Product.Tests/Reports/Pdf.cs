using System.Diagnostics;

namespace LangPipe.Product.Tests.Reports;

/// <summary>Reads a printed page back with Poppler.</summary>
internal static class Pdf
{
    public static string? Reader { get; } = Browser.OnPath("pdftotext", "pdftotext.exe");

    public static string[] TextByPage(byte[] pdf)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("page.pdf"), pdf);
        using var reader = Process.Start(Reader!, ["-layout", folder.PathOf("page.pdf")]);
        reader.WaitForExit();
        return File.ReadAllText(folder.PathOf("page.txt")).Split('\f', StringSplitOptions.TrimEntries);
    }
}
