using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>The files of a study's layout, built turbines and neighbours, which tell the types and towers in use.</summary>
internal sealed record TurbineLayers(SiteLayer[] Layout, SiteLayer[] Built, SiteLayer[] Neighbours)
{
    public const string NeighboursKey = "site.neighbours";

    private IEnumerable<SiteLayer> Own => [.. Layout, .. Built];

    public static TurbineLayers Read(YamlValue study, Reading reading)
    {
        return new(Layers(LayoutReader.Key), Layers("site.fixed"), Layers(NeighboursKey));

        SiteLayer[] Layers(string key) => SiteLayer.ReadAll(study, key, FeatureRole.Turbines, types: null, reading);
    }

    /// <summary>The study's types, with one more for each tower of another height, and those in use first.</summary>
    /// <param name="mix">The names of the types that a search is to place, where the study gives them.</param>
    public StudyTypes Arrange(StudyTypes defined, string[]? mix, double? windHeight, Reading reading)
    {
        LayerTypes.CheckNames([.. Own], Neighbours, defined, reading);
        var towers = Own.Concat(Neighbours).SelectMany(layer => new LayerTypes(layer, defined, reading).NewTowers());
        var types = defined.With(towers);

        var placed = mix?.Select(types.Find).OfType<int>() ?? (Layout.Length == 0 ? [types.Untyped] : []);
        return types.Sorted([.. Own.SelectMany(TypesIn), .. placed], [.. Neighbours.SelectMany(TypesIn)], windHeight);

        int[] TypesIn(SiteLayer layer) => new LayerTypes(layer, types, reading).Indices();
    }
}
