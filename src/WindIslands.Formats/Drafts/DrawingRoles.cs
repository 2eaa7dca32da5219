namespace WindIslands.Formats.Drafts;

/// <summary>Tells the boundary among a folder's drawings, and the others by where they lie.</summary>
internal sealed class DrawingRoles(List<Drawing> drawings, StudyDraft draft)
{
    /// <summary>An area on the site that is this share of it would leave next to nothing, so it is the site again.</summary>
    private const double SameArea = 0.9;

    /// <summary>How far two outlines of a site may be apart, as a share of its width.</summary>
    private const double SameEdge = 0.02;

    private const string ByName = "by its name";

    /// <returns>The boundary, if any could be one.</returns>
    public SiteOutline? Assign()
    {
        var candidates = drawings.FindAll(each =>
            each.Outline is not null && each.Stated != Role.Receptors && (each.HasShapes || each.Stated is null)
        );
        if (
            candidates.FindAll(each => each.HasShapes || (each.MayBeCorners && NamedRole(each) is null))
            is [_, ..] likely
        )
            candidates = likely;
        var boundary = candidates
            .OrderByDescending(each =>
                drawings.Count(other =>
                    other != each && !IsSameSite(each, other) && each.Outline!.Holds(other.Sample) == true
                )
            )
            .ThenByDescending(each => Role.Boundary.IsNamedBy(each.File))
            .ThenBy(each => Role.Exclusions.IsNamedBy(each.File))
            .ThenByDescending(each => each.Outline!.SquareMetres)
            .FirstOrDefault();
        if (boundary is not null)
            AssignBoundary(boundary, hasRivals: candidates.Count > 1);

        var others =
            from drawing in drawings
            where drawing != boundary
            let isInside = boundary?.Outline!.Holds(drawing.PointSample)
            orderby isInside != true
            select (drawing, isInside);
        foreach (var (drawing, isInside) in others)
        {
            var isAnotherSite = drawing.MayBeCorners && isInside != true && Role.Boundary.IsNamedBy(drawing.File);
            if (boundary is not null && (isAnotherSite || IsSameSite(boundary, drawing)))
                draft.Offer(Role.Boundary, drawing.File);
            else if (drawing.HasShapes)
                AssignShapes(drawing);
            else
                AssignPoints(drawing, isInside);
        }
        return boundary?.Outline;
    }

    private static bool IsSameSite(Drawing site, Drawing other) =>
        (other.HasShapes || other.MayBeCorners)
        && other.Outline?.SquareMetres / site.Outline!.SquareMetres is > SameArea and < 1 / SameArea
        && site.Outline.Holds(other.Sample, SameEdge * Math.Sqrt(site.Outline.SquareMetres)) != false;

    private static Role? NamedRole(Drawing points) =>
        Role.Boundary.IsNamedBy(points.File) && points.MayBeCorners
            ? null
            : new[]
            {
                Role.Receptors,
                Role.Substations,
                Role.Exclusions,
                Role.Line,
                Role.Neighbours,
                Role.Layout,
            }.FirstOrDefault(role => role.IsNamedBy(points.File));

    private void AssignBoundary(Drawing boundary, bool hasRivals)
    {
        var guess =
            hasRivals ? "of several areas, by what it holds, or else by name or size"
            : Role.Exclusions.IsNamedBy(boundary.File) ? "the only area, whatever its name"
            : boundary.HasShapes || boundary.MayBeCorners ? null
            : "its rows may be separate points";
        draft.Offer(Role.Boundary, boundary.File, guess);
        if (boundary is { IsTable: false, Points.Length: > 1 } && boundary.Outline!.Holds(boundary.PointSample) == true)
            draft.Offer(
                Role.Layout,
                boundary.File,
                boundary.Stated == Role.Layout ? null : "its points lie in the boundary"
            );
        if (boundary is { HasAreas: true, HasLines: true })
            draft.Ask(
                $"{boundary.File} has lines too, which are not used. To keep away from them, save them apart and list that under {Role.Exclusions.Key}."
            );
    }

    private void AssignShapes(Drawing drawing)
    {
        if (drawing.Stated == Role.Receptors)
            draft.Offer(Role.Receptors, drawing.File);
        else if (drawing is { HasAreas: true, HasLines: false } && Role.Receptors.IsNamedBy(drawing.File))
            draft.Offer(Role.Receptors, drawing.File, ByName);
        else if (drawing.IsTable && Role.Line.IsNamedBy(drawing.File))
            draft.Offer(Role.Exclusions, drawing.File.With("shape", "line"), "a line by its name");
        else
            draft.Offer(Role.Exclusions, drawing.File);
    }

    /// <param name="isInside">Null where that is not known.</param>
    private void AssignPoints(Drawing drawing, bool? isInside)
    {
        var (file, named) = (drawing.File, NamedRole(drawing));
        var (role, guess) = (drawing.Stated, named, isInside) switch
        {
            ({ } stated, _, _) when stated != Role.Layout => (stated, null),
            (not null, _, false) => (Role.Neighbours, "turbines outside the boundary"),
            (not null, _, _) when named == Role.Neighbours => (named, ByName),
            (not null, _, _) => (Role.Layout, isInside is null ? "turbines, which may be another farm's" : null),
            (_, _, false) when named == Role.Layout => (Role.Neighbours, "turbines by its name, outside the boundary"),
            (_, not null, _) => (named, ByName),
            (_, _, true) when drawing.MayBeCorners => (
                Role.Exclusions,
                "its rows draw an area in the boundary, but may be turbines"
            ),
            (_, _, true) when drawing.Points.Length > 1 => (Role.Layout, "points in the boundary"),
            _ => ((Role?)null, (string?)null),
        };
        var asPoints = drawing.IsTable ? file.With("shape", "points") : file;
        if (role is null)
            draft.AskRole(
                $"{Plural.Of(drawing.Points.Length, "point")}{isInside switch { true => " in the boundary", false => " outside the boundary", _ => "" }}",
                isInside == false ? (Role.Neighbours, file)
                    : drawing.Points.Length > 1 ? (Role.Layout, file)
                    : (Role.Substations, file),
                (Role.Receptors, file),
                (Role.Exclusions, asPoints)
            );
        else if (role == Role.Line)
            draft.Offer(
                Role.Exclusions,
                drawing.IsTable && drawing.Points.Length > 1 ? file.With("shape", "line") : asPoints,
                guess
            );
        else if (role == Role.Exclusions)
            draft.Offer(role, drawing is { MayBeCorners: true, Stated: null } ? file : asPoints, guess);
        else
            draft.Offer(role, file, guess);
    }
}
