using System.Text;
using WindIslands.Formats.Turbines;

namespace WindIslands.Formats.Drafts;

/// <summary>Drafts a study from a folder's files, each in the role that its content shows.</summary>
internal static class StudyDrafter
{
    /// <summary>Writes the study into the folder, which must have none.</summary>
    public static StudyDraft Write(string folder)
    {
        if (!Directory.Exists(folder))
            throw new InputException($"{folder}: there is no such folder. Name the one that holds your files.");
        var path = Path.Combine(folder, StudyDraft.FileName);
        if (Path.Exists(path))
            throw new InputException(
                $"{path} exists already, and is never overwritten. To draft it anew, move it away."
            );

        var draft = Of(Path.GetFullPath(folder));
        OutputFile.WriteWhole(path, Encoding.UTF8.GetBytes(new DraftText(draft, file => file.Name).Text()));
        return draft;
    }

    private static StudyDraft Of(string folder)
    {
        var draft = new StudyDraft(new DirectoryInfo(folder).Name);
        var survey = new Survey(draft);
        FolderFiles.In(folder, draft).ForEach(survey.Add);

        // Of a turbine's curves, a quieter mode's makes less.
        var turbines = survey
            .Turbines.OrderByDescending(each => each.Data is { Diameter: not null, HubHeight: not null })
            .ThenByDescending(each => Output(each.Data))
            .ToList();
        var winds = survey.Winds.OrderBy(each => each.Read.Value?.Resource is null).ToList();
        if (winds.Exists(each => each.Read.Value is not null))
        {
            foreach (var (file, read) in winds.Where(each => each.Read.Value is null))
                draft.LeaveOut(file, read.Faults[^1]);
            winds.RemoveAll(each => each.Read.Value is null);
        }
        if (survey.Systems is [])
        {
            turbines.ForEach(each => draft.Offer(Role.Turbine, each.File));
            winds.ForEach(each => draft.Offer(Role.Wind, each.File));
            survey.Sounds.ForEach(file =>
                draft.Offer(Role.Sound, file, turbines.Count > 1 ? "it may be another turbine's" : null)
            );
            AssignSite(survey, draft);
        }
        else
        {
            AssignSystem(survey, draft);
        }
        new DraftQuestions(draft, folder).Ask(
            winds.FirstOrDefault().Read?.Value,
            isHubKnown: turbines.FirstOrDefault().Data?.HubHeight is not null
        );
        return draft;
    }

    private static double Output(TurbineData? turbine) =>
        turbine?.Power is { } power ? Enumerable.Range(1, 25).Sum(speed => power.At(speed)) : 0;

    private static void AssignSite(Survey survey, StudyDraft draft)
    {
        var site = new DrawingRoles(survey.Drawings, draft).Assign();
        survey.SitesWithExclusions.ForEach(file => draft.Offer(Role.Exclusions, file));
        survey.Grids.ForEach(grid => grid.Assign(site, draft));
        foreach (var role in new[] { Role.Layout, Role.Substations, Role.Depth, Role.Terrain })
            draft.PreferSure(role);
        foreach (var file in survey.Networks)
        {
            if (draft.Has(Role.Layout))
                draft.Offer(Role.Network, file);
            else
                draft.LeaveOut($"{file}", "a cable network, with no layout to belong to");
        }
    }

    /// <summary>A system is a whole study, and a key laid over it would replace its own.</summary>
    private static void AssignSystem(Survey survey, StudyDraft draft)
    {
        survey.Systems.ForEach(file => draft.Offer(Role.System, file));
        FolderFile[] others =
        [
            .. survey.Drawings.Select(each => each.File),
            .. survey.Turbines.Select(each => each.File),
            .. survey.Winds.Select(each => each.File),
            .. survey.Grids.Select(each => each.File),
            .. survey.Networks,
            .. survey.Sounds,
        ];
        foreach (var name in others.Select(file => $"{file}").Distinct())
            draft.LeaveOut(name, "it counts only if the windIO system includes it, or a key here names it");
    }
}
