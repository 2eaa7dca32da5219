using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using WindIslands.Tests;
using Assembly = System.Reflection.Assembly;

namespace WindIslands.Architecture.Tests;

/// <summary>Holds the compiled code to the layers of docs/architecture.md.</summary>
public sealed partial class LayerTests
{
    private static readonly Dictionary<string, string[]> References = new()
    {
        ["Farm"] = [],
        ["Search"] = ["Farm"],
        ["Cluster"] = ["Search"],
        ["Formats"] = ["Search"],
        ["Report"] = ["Formats"],
        ["Engine"] = ["Cluster", "Report"],
        ["Cli"] = ["Engine"],
    };

    private static readonly IType[] Types =
    [
        .. new ArchLoader().LoadAssemblies([.. References.Keys.Select(AssemblyOf)]).Build().Types.Where(IsOurs),
    ];

    public static TheoryData<string> Projects => [.. References.Keys];

    [Fact]
    public void The_source_has_these_projects_alone() =>
        Assert.Equal(
            References.Keys.Select(project => $"WindIslands.{project}").Order(),
            Directory.GetDirectories(Path.Combine(Repository.Root, "src")).Select(Path.GetFileName).Order()
        );

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_refers_only_to_the_layer_below(string project)
    {
        var file = Path.Combine(Repository.Root, "src", $"WindIslands.{project}", $"WindIslands.{project}.csproj");
        var paths = XElement.Load(file).Descendants("ProjectReference").Select(item => item.Attribute("Include").Value);

        Assert.Equal(References[project], paths.Select(path => path.Split('.')[^2]).Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folder_is_in_a_circle_with_another(string project)
    {
        var uses = Uses(project).Where(use => IsOurs(use.Target) && FolderOf(use.Origin) != FolderOf(use.Target));
        var usedBy = uses.ToLookup(use => FolderOf(use.Origin), use => FolderOf(use.Target));

        var inCircles = uses.Where(use => Reachable(FolderOf(use.Target), usedBy).Contains(FolderOf(use.Origin)));

        AssertNone(inCircles);
    }

    [Theory]
    [InlineData("Farm Search Formats Report Cli", "Akka.")]
    [InlineData("Farm Search", "System.IO.File System.IO.Directory System.IO.Path")]
    [InlineData("Farm Search Formats Report Engine", "System.Console")]
    [InlineData("Formats", "WindIslands.Farm.Energy.EnergyModel WindIslands.Search.Assessments.Assessor")]
    public void These_projects_keep_away_from_those_types(string projects, string prefixes)
    {
        var uses = projects.Split(' ').SelectMany(Uses);

        AssertNone(uses.Where(use => prefixes.Split(' ').Any(use.Target.FullName.StartsWith)));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_engine_has_public_types(string project) =>
        Assert.Equal(project == "Engine", AssemblyOf(project).GetExportedTypes().Length > 0);

    /// <summary>Their last bit differs between machines. The projection runs only while files are read.</summary>
    [Theory]
    [InlineData("Farm")]
    [InlineData("Search")]
    public void The_search_keeps_away_from_the_systems_maths_library(string project)
    {
        var files = Directory.GetFiles(
            Path.Combine(Repository.Root, "src", $"WindIslands.{project}"),
            "*.cs",
            SearchOption.AllDirectories
        );
        var users = files.Where(file => SystemMaths().IsMatch(File.ReadAllText(file))).Select(Path.GetFileName);

        Assert.NotEmpty(files);
        Assert.Empty(users.Except(["TransverseMercator.cs"]));
    }

    [GeneratedRegex(
        @"\b(MathF?|double|float|Vector\d+)\."
            + @"(Exp|Log|Log2|Log10|Pow|Cbrt|A?(Sin|Cos|Tan)h?|SinCos|Atan2|Lerp|\w+Estimate)\(",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SystemMaths();

    private static Assembly AssemblyOf(string project) =>
        Assembly.Load(new AssemblyName(project == "Cli" ? "windislands" : $"WindIslands.{project}"));

    private static bool IsOurs(IType type) => type.FullName.StartsWith("WindIslands.", StringComparison.Ordinal);

    private static string FolderOf(IType type) => type.Namespace.FullName;

    private static (IType Origin, IType Target)[] Uses(string project)
    {
        var origins = Types.Where(type => type.Assembly.FullName == AssemblyOf(project).FullName).ToArray();
        Assert.NotEmpty(origins);
        var uses = origins.SelectMany(origin => origin.Dependencies.Select(use => (origin, use.Target)));

        // ArchUnitNET can take a type parameter for another class's of the same name.
        return [.. uses.Where(use => !use.Target.IsGenericParameter)];
    }

    private static HashSet<string> Reachable(string start, ILookup<string, string> usedBy)
    {
        HashSet<string> reached = [];
        Stack<string> open = new([start]);
        while (open.TryPop(out var folder))
        {
            foreach (var next in usedBy[folder].Where(reached.Add))
                open.Push(next);
        }
        return reached;
    }

    private static void AssertNone(IEnumerable<(IType Origin, IType Target)> uses)
    {
        var lines = uses.Select(use => $"{use.Origin.FullName} uses {use.Target.FullName}").Distinct().ToList();
        Assert.True(lines.Count == 0, string.Join('\n', lines));
    }
}
