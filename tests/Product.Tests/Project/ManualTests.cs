using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace LangPipe.Product.Tests.Project;

/// <summary>Does what a reader of the README and the docs would, beside a copy of the examples.</summary>
public class ManualTests
{
    private const string FromSource = "dotnet run --project src/Cli -- ";

    private static readonly Dictionary<string, string> Texts = SourceFiles.In("docs", "*.md")
        .Append(("README.md", File.ReadAllText(Repository.PathOf("README.md"))))
        .ToDictionary(page => page.Item1, page => page.Item2);

    public static TheoryData<string> Pages => new(Texts.Keys);

    /// <summary>
    /// A <c>pnet</c> block must compile, and is saved if its first line names a file. The commands of an <c>sh</c>
    /// block must succeed, and an <c>output</c> block must be part of what the last of them printed.
    /// </summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_model_and_command_works(string page)
    {
        using var folder = new TempFolder();
        foreach (var path in SourceFiles.PathsIn("examples", "*"))
        {
            folder.Write(path, File.ReadAllBytes(Repository.PathOf(path)));
        }

        var printed = "";
        foreach (Match block in Regex.Matches(Texts[page], @"(?ms)^```(\w*)\n(.*?)^```"))
        {
            var body = block.Groups[2].Value;
            switch (block.Groups[1].Value)
            {
                case "pnet":
                    var name = Regex.Match(body, @"\A// (\S+\.pnet)\n") is { Success: true } named
                        ? named.Groups[1].Value
                        : "shown.pnet";
                    Langpipe.Call("check", folder.Write(name, body)).Succeeded();
                    break;
                case "sh":
                    printed = CommandsIn(body).Select(command => Run(command, folder)).ToList().LastOrDefault("");
                    break;
                case "output":
                    Assert.True(printed.Contains(body), $"{page} shows\n{body}\nbut the command printed\n{printed}");
                    break;
            }
        }
    }

    [Fact]
    public void Every_link_leads_to_a_file()
    {
        var broken = Texts.SelectMany(page => Regex.Matches(page.Value, @"\]\(([^)#:]+)[)#]")
            .Select(link => Path.Combine(Path.GetDirectoryName(page.Key)!, link.Groups[1].Value))
            .Where(target => !Path.Exists(Repository.PathOf(target))));

        Assert.Empty(broken);
    }

    [Fact]
    public void Every_link_to_a_heading_finds_it()
    {
        var broken =
            from page in Texts
            from link in Regex.Matches(page.Value, @"\]\(([^)#:]*)#([^)]+)\)")
            let path = link.Groups[1].Value is "" ? page.Key
                : Path.Combine(Path.GetDirectoryName(page.Key)!, link.Groups[1].Value)
            where !Regex.Matches(File.ReadAllText(Repository.PathOf(path)), "(?m)^#+ (.*)").Any(heading =>
                Regex.Replace(heading.Groups[1].Value, @"[^\w -]", "").Replace(' ', '-')
                    .Equals(link.Groups[2].Value, StringComparison.OrdinalIgnoreCase))
            select $"{page.Key}: {link}";

        Assert.Empty(broken);
    }

    private static IEnumerable<string[]> CommandsIn(string block) => block.Replace(FromSource, "langpipe ").Split('\n')
        .Where(line => line.StartsWith("langpipe ", StringComparison.Ordinal))
        .Select(line => CommandLineParser.SplitCommandLine(Regex.Replace(line, @"\s+#.*", "")).Skip(1).ToArray());

    private static string Run(string[] arguments, TempFolder folder)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", [Langpipe.Assembly, .. arguments])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"langpipe {string.Join(' ', arguments)}\n{error.Result}");
        return output.Result;
    }
}
