using System.Text.Json;
using System.Xml.Linq;

namespace LangPipe.Product.Tests.Packaging;

public class PackageTests
{
    [Fact]
    public void The_library_depends_on_exactly_the_packages_that_its_stages_use()
    {
        const string Library = "src/Api/LangPipe.Api.csproj";
        var used =
            Items(Library, "ProjectReference").SelectMany(stage => Items($"src/Api/{stage}", "PackageReference"));

        Assert.Equal(used.Distinct().Order(), Items(Library, "PackageReference").Where(IsNoAnalyzer).Order());

        static bool IsNoAnalyzer(string package) => !package.EndsWith("Analyzers", StringComparison.Ordinal);
    }

    [Fact]
    public void The_editor_extension_has_the_programs_version()
    {
        var manifest = JsonElement.Parse(File.ReadAllText(Repository.PathOf("editors/vscode/package.json")));

        Assert.Equal(
            XDocument.Load(Repository.PathOf("Directory.Build.props")).Descendants("Version").Single().Value,
            manifest.Text("version"));
    }

    private static IEnumerable<string> Items(string project, string kind) =>
        XDocument.Load(Repository.PathOf(project)).Descendants(kind).Select(item => item.Attribute("Include")!.Value);
}
