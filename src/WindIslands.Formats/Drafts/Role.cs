using System.Text.RegularExpressions;

namespace WindIslands.Formats.Drafts;

/// <summary>What a file may be to a study.</summary>
/// <param name="Key">The study key that names it.</param>
/// <param name="Words">The starts of words by which people name such a file. They only break ties.</param>
internal sealed partial record Role(string Key, string Noun, string Words = "", bool IsList = false)
{
    public static Role System { get; } = new("base", "the whole windIO system");

    public static Role Boundary { get; } =
        new("site.boundary", "the boundary", "bound lease site outline parcel border redline grenz");

    public static Role Exclusions { get; } =
        new(
            "site.exclusions",
            "an exclusion",
            "exclu constraint obstacle nogo wreck reef reserve forest lake ausschluss",
            IsList: true
        );

    /// <summary>For the rows of a table, which may draw anything.</summary>
    public static Role Line { get; } =
        Exclusions with
        {
            Words = "road cable pipe rail river track route powerline stra leitung",
        };

    public static Role Neighbours { get; } =
        new(
            "site.neighbours",
            "other farms' turbines",
            "neighbo old existing other farm nachbar bestand",
            IsList: true
        );

    public static Role Depth { get; } = new("site.depth", "the depths", "depth bathy seabed gebco emodnet tiefe");

    public static Role Terrain { get; } =
        new("site.terrain", "the terrain", "terrain ground dem dtm dgm srtm elev height topo");

    public static Role Turbine { get; } = new("turbine", "the turbine");

    public static Role Sound { get; } = new("turbine.sound", "the turbine's sound power");

    public static Role Wind { get; } = new("wind", "the wind");

    public static Role Layout { get; } = new("layout", "the layout", "layout turbine wtg wea position draft");

    public static Role Receptors { get; } =
        new(
            "noise.receptors",
            "dwellings",
            "dwelling receptor house home cottage residen noise immission wohn",
            IsList: true
        );

    public static Role Substations { get; } = new("cables.substations", "the substations", "substation oss umspann");

    public static Role Network { get; } = new("cables.network", "the cable network");

    /// <summary>In the order of a study's keys.</summary>
    public static Role[] All { get; } =
    [
        System,
        Boundary,
        Exclusions,
        Neighbours,
        Depth,
        Terrain,
        Turbine,
        Sound,
        Wind,
        Layout,
        Receptors,
        Substations,
        Network,
    ];

    public bool IsNamedBy(FolderFile file) =>
        WordPattern()
            .Matches(file.Layer ?? Path.GetFileNameWithoutExtension(file.Name))
            .Any(word =>
                Words
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Any(start => word.Value.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            );

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex WordPattern();
}
