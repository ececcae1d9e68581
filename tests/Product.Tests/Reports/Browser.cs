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
}

/// <summary>One Chromium for a class of tests, which opens reports as files.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? chromium;

    internal static string? Executable { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(folder => new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }.Select(name =>
            Path.Combine(folder, name)))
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

    /// <summary>Writes a model's page and uses it. It must log no error, raise no dialog and ask for nothing.</summary>
    internal async Task Visit(string model, Func<IPage, Task> use, bool hasScript = true)
    {
        using var folder = new TempFolder();
        Langpipe.In(folder, model, "run", "--output", folder.PathOf("report.html")).Succeeded();
        var address = new Uri(folder.PathOf("report.html")).AbsoluteUri;
        await using var context =
            await chromium!.NewContextAsync(new() { Offline = true, JavaScriptEnabled = hasScript });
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
