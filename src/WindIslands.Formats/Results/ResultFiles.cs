using WindIslands.Formats.Topics;

namespace WindIslands.Formats.Results;

/// <summary>The files of a result folder, and of a sweep's.</summary>
internal static class ResultFiles
{
    private const string FrontFolder = "pareto";
    private static readonly string NetworksFolder = Path.Combine(FrontFolder, "cables");

    public static ResultFile Study { get; } = new("study.json");
    public static ResultFile Result { get; } = new("result.json");
    public static ResultFile Layout { get; } = new("layout.csv");
    public static ResultFile GeoJson { get; } = new("layout.geojson");
    public static ResultFile Kml { get; } = new("layout.kml");
    public static ResultFile WindIo { get; } = new("windio.yaml");
    public static ResultFile Front { get; } = new("pareto.csv");
    public static ResultFile History { get; } = new("history.csv");
    public static ResultFile Migrations { get; } = new("migrations.csv");
    public static ResultFile Report { get; } = new("report.html");
    public static ResultFile Sweep { get; } = new("sweep.csv");

    /// <summary>The layout of one member of a Pareto front, from 1.</summary>
    public static ResultFile FrontMember(int id) => new(Path.Combine(FrontFolder, $"{id}.csv"));

    public static ResultFile FrontNetwork(int id) => new(Path.Combine(NetworksFolder, $"{id}.csv"));

    /// <summary>The path of a file that new results here would replace or be mixed with, or null.</summary>
    public static string? FirstInTheWay(string folder) =>
        All(folder).FirstOrDefault(file => file.ExistsIn(folder))?.PathIn(folder);

    /// <summary>For new results. Even a file that the product wrote may since have become the user's input.</summary>
    public static void RefuseIfAnyIn(string folder)
    {
        if (FirstInTheWay(folder) is { } path)
            throw new InputException($"{path} exists already, and is never overwritten. Choose another --out.");
    }

    /// <summary>Its table may have been edited beyond recognition. Releases before 2.0.0 are known by its header.</summary>
    public static bool AreOfSweep(string folder) =>
        new ResultDigests(folder).Know(Sweep.Name)
        || new OutputFile(Sweep.Name, "area_km2,turbines,aep_mwh").IsOwnIn(folder);

    /// <summary>Whether a file is known to differ from what was written.</summary>
    public static bool AnyIsEditedIn(string folder) => All(folder).Any(file => file.IsEditedIn(folder));

    /// <summary>Records as unedited each file that is an earlier release's form of one in another folder.</summary>
    public static void RecordThoseAlike(string folder, string other)
    {
        foreach (var file in All(folder).Where(file => File.Exists(file.PathIn(folder)) && file.ExistsIn(other)))
        {
            if (EarlierForms.AreAlike(file.PathIn(folder), file.PathIn(other)))
                file.RecordAsUneditedIn(folder);
        }
    }

    /// <summary>Writes results, and then tells of each file that was kept under another name meanwhile.</summary>
    public static void Update(string folder, Action write, Action<string> say)
    {
        var before = KeptIn(folder);
        write();
        foreach (var kept in KeptIn(folder).Except(before).Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileName(kept).Split(ResultFile.KeptMark)[0] + Path.GetExtension(kept);
            say($"{name} may have been edited since it was written, so it is kept as {kept}.");
        }
    }

    private static string[] KeptIn(string folder) =>
        [
            .. new[] { folder, Path.Combine(folder, FrontFolder), Path.Combine(folder, NetworksFolder) }
                .Where(Directory.Exists)
                .SelectMany(place => Directory.GetFileSystemEntries(place, $"*{ResultFile.KeptMark}*")),
        ];

    private static IEnumerable<ResultFile> All(string folder) =>
        [
            Result,
            Study,
            Layout,
            GeoJson,
            Kml,
            .. Topic.All.SelectMany(topic => topic.Files).Select(file => new ResultFile(file.Name)),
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
