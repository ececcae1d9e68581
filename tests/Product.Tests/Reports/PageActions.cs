using Microsoft.Playwright;

namespace LangPipe.Product.Tests.Reports;

/// <summary>What a reader does on a page, and sees on its map.</summary>
internal static class PageActions
{
    /// <summary>Notes where each text is written on the map, since a canvas keeps only pixels.</summary>
    public const string Recorder = """
        const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.clearRect = function (...box) {
          window.written = {};
          clearRect.apply(this, box);
        };
        CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
          const at = this.getTransform().transformPoint({ x, y });
          const density = this.canvas.width / this.canvas.clientWidth;
          window.written[text] = [at.x / density, at.y / density];
          fillText.call(this, text, x, y);
        };
        """;

    public static async Task Find(this IPage page, string name)
    {
        await page.Locator("#find input").FillAsync(name);
        await page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Clicks the map, or on a phone touches it.</summary>
    public static Task Choose(this IPage page, float x, float y) => page.ViewportSize!.Width < 500
        ? page.Locator("canvas").TapAsync(new() { Position = new() { X = x, Y = y } })
        : page.Locator("canvas").ClickAsync(new() { Position = new() { X = x, Y = y } });

    public static Task<string[]> TextsOnMap(this IPage page) => page.EvaluateAsync<string[]>("Object.keys(written)");

    public static Task<float[]> PlaceOnMap(this IPage page, string text) =>
        page.EvaluateAsync<float[]>("text => written[text]", text);

    public static Task<int> RedPixels(this IPage page) => page.Locator("canvas").EvaluateAsync<int>("""
        map => {
          const copy = new OffscreenCanvas(map.clientWidth, map.clientHeight).getContext("2d");
          copy.drawImage(map, 0, 0, map.clientWidth, map.clientHeight);
          return copy.getImageData(0, 0, map.clientWidth, map.clientHeight).data
            .filter((red, at, all) => at % 4 === 0 && all[at + 3] > 200 && red > all[at + 1] + 50).length;
        }
        """);

    public static Task<string> Picture(this IPage page) =>
        page.Locator("canvas").EvaluateAsync<string>("map => map.toDataURL()");

    public static async Task Repaints(this IPage page, Func<Task> action)
    {
        var before = await page.Picture();
        await action();
        await page.WaitForFunctionAsync("before => document.querySelector('canvas').toDataURL() !== before", before);
    }
}
