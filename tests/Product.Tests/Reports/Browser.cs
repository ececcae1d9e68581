using System.IO.Compression;
using Microsoft.Playwright;

namespace LangPipe.Product.Tests.Reports;

/// <summary>A test in headless Chromium, skipped visibly where there is none.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.Executable is null ? "needs chromium on PATH" : null;

    public bool NeedsSharedData
    {
        get;
        set => (field, Skip) = (value, Skip ?? (value ? SharedFactAttribute.Reason : null));
    }

    public bool NeedsPdfText
    {
        get;
        set => (field, Skip) = (value, Skip ?? (value && Pdf.Reader is null ? "needs pdftotext on PATH" : null));
    }
}

/// <summary>One Chromium for a class of tests, which opens reports as files.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? chromium;

    internal static string? Executable { get; } = OnPath("chromium", "chromium-browser", "google-chrome", "chrome.exe");

    internal static string? OnPath(params string[] names) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    public async Task InitializeAsync()
    {
        if (Executable is not null)
        {
            playwright = await Playwright.CreateAsync();
            chromium = await playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = Executable, Args = ["--disable-gpu", "--disable-quic"] });
        }
    }

    public async Task DisposeAsync()
    {
        await (chromium?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }

    /// <summary>The JSON that a page holds for its script.</summary>
    internal static string DataOf(string page)
    {
        var packed = Convert.FromBase64String(page.Split("id=\"data\">")[1].Split('<')[0]);
        using var json = new StreamReader(new GZipStream(new MemoryStream(packed), CompressionMode.Decompress));
        return json.ReadToEnd();
    }

    /// <summary>Writes a model's page and uses it. It must log no error, raise no dialog and ask for nothing.</summary>
    internal Task Visit(string model, Func<IPage, Task> use, bool hasScript = true) =>
        Visit(model, ["run"], use, [new() { Offline = true, JavaScriptEnabled = hasScript }]);

    /// <summary>The same on a desktop, and afresh on a phone that is touched.</summary>
    internal Task VisitOnBoth(string model, Func<IPage, Task> use, params string[] command) => Visit(
        model,
        command is [] ? ["run"] : command,
        use,
        [
            new() { Offline = true, ViewportSize = new() { Width = 1280, Height = 720 } },
            new() { Offline = true, ViewportSize = new() { Width = 390, Height = 800 }, HasTouch = true },
        ]);

    private async Task Visit(string model, string[] command, Func<IPage, Task> use, BrowserNewContextOptions[] screens)
    {
        using var folder = new TempFolder();
        Langpipe.In(folder, model, command[0], [.. command[1..], "--output", folder.PathOf("report.html")]).Succeeded();
        foreach (var screen in screens)
        {
            await Open(new Uri(folder.PathOf("report.html")).AbsoluteUri, screen, use);
        }
    }

    private async Task Open(string address, BrowserNewContextOptions screen, Func<IPage, Task> use)
    {
        await using var context = await chromium!.NewContextAsync(screen);
        await context.AddInitScriptAsync(PageActions.Recorder);
        var page = await context.NewPageAsync();
        var events = new List<string>();
        page.Console += (_, message) => events.Add(message.Text);
        page.PageError += (_, error) => events.Add(error);
        page.Dialog += (_, dialog) => events.Add(dialog.Message);
        page.Request += (_, request) => events.Add(request.Url);

        await page.GotoAsync(address);
        await use(page);

        Assert.Equal([address], events);
    }
}
