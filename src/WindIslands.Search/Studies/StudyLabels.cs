using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Sites;

namespace WindIslands.Search.Studies;

/// <summary>What a study holds only so that its results can be put into words.</summary>
internal static class StudyLabels
{
    /// <summary>Two studies that differ only in these are searched alike.</summary>
    public static Study WithoutLabels(this Study study) =>
        study
            .With<Money>(null)
            .With(
                study.Part<CableRules>() is { } cables ? cables with { Obstacles = Unlabelled(cables.Obstacles) } : null
            ) with
        {
            Site = study.Site with
            {
                Boundary = Unlabelled(study.Site.Boundary),
                Exclusions = Unlabelled(study.Site.Exclusions),
                NeighbourSources = null,
                Setting = null,
            },
            OmitsFinances = false,
        };

    private static Shape[] Unlabelled(Shape[] shapes) =>
        Array.ConvertAll(shapes, shape => shape with { Source = null });
}
