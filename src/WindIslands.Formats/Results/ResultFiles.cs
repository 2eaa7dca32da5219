using WindIslands.Formats.Results.WindIo;

namespace WindIslands.Formats.Results;

/// <summary>
/// The files of a result folder, and of a sweep's. Each has its name, and the mark by which it is known for the
/// product's own.
/// </summary>
internal static class ResultFiles
{
    private const string FrontFolder = "pareto";
    private static readonly string NetworksFolder = Path.Combine(FrontFolder, "cables");

    public static OutputFile Study { get; } = new("study.json", "{\"version\":");

    public static OutputFile Result { get; } = new("result.json", "\"written_by\": \"WindIslands");

    public static OutputFile Layout { get; } = new("layout.csv", "aep_mwh,wake_loss,name");

    public static OutputFile GeoJson { get; } = new("layout.geojson", "\"wake_loss\"");

    public static OutputFile Cables { get; } = new("cables.csv", CableCsv.Header);
    public static OutputFile CablesGeoJson { get; } = new("cables.geojson", "\"feeders\"");
    public static OutputFile WindIo { get; } = new("windio.yaml", $"name: {SiteBlock.ResourceName}");

    public static OutputFile Front { get; } = new("pareto.csv", "id,turbines,aep_mwh,mean_power_kw");

    public static OutputFile History { get; } = new("history.csv", "generation,island,evaluations");

    public static OutputFile Migrations { get; } = new("migrations.csv", "generation,from,to,sent");

    public static OutputFile Report { get; } = new("report.html", ">WindIslands report<");

    public static OutputFile Sweep { get; } = new("sweep.csv", "area_km2,turbines,aep_mwh");

    /// <summary>The layout of one member of a Pareto front, from 1.</summary>
    public static OutputFile FrontMember(int id) => Layout with { Name = Path.Combine(FrontFolder, $"{id}.csv") };

    /// <summary>The network of that member.</summary>
    public static OutputFile FrontNetwork(int id) => Cables with { Name = Path.Combine(NetworksFolder, $"{id}.csv") };

    /// <summary>The path of a file that new results here would replace or be mixed with, or null.</summary>
    public static string? FirstInTheWay(string folder) =>
        All(folder).FirstOrDefault(file => file.ExistsIn(folder))?.PathIn(folder);

    /// <summary>For new results. Even a file that the product wrote may since have become the user's input.</summary>
    public static void RefuseIfAnyIn(string folder)
    {
        if (FirstInTheWay(folder) is { } path)
            throw new InputException($"{path} exists already, and is never overwritten. Choose another --out.");
    }

    /// <summary>For results that are brought up to date.</summary>
    public static void RefuseIfForeignIn(string folder)
    {
        foreach (var file in All(folder))
            file.RefuseIfForeignIn(folder);
    }

    private static IEnumerable<OutputFile> All(string folder) =>
        [
            Result,
            Study,
            Layout,
            GeoJson,
            Cables,
            CablesGeoJson,
            WindIo,
            Front,
            History,
            Migrations,
            Report,
            Sweep,
            .. IdsIn(Path.Combine(folder, FrontFolder)).Select(FrontMember),
            .. IdsIn(Path.Combine(folder, NetworksFolder)).Select(FrontNetwork),
        ];

    private static IEnumerable<int> IdsIn(string members)
    {
        if (!Directory.Exists(members))
            yield break;
        foreach (var path in Directory.GetFileSystemEntries(members, "*.csv"))
        {
            if (int.TryParse(Path.GetFileNameWithoutExtension(path), out var id))
                yield return id;
        }
    }
}
