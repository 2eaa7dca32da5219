using WindIslands.Formats.Results;

namespace WindIslands.Formats.Tests;

public sealed class ResultFileTests : IDisposable
{
    private static readonly ResultFile Layout = ResultFiles.Layout;

    private readonly string _folder = Directory.CreateTempSubdirectory("windislands-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void Each_edit_is_kept_under_a_name_of_its_own_and_nothing_else_is()
    {
        List<string> said = [];
        Layout.Write(_folder, "first");
        Layout.Write(_folder, "second");
        foreach (var edit in new[] { "mine", "first" })
        {
            File.WriteAllText(Layout.PathIn(_folder), edit);
            ResultFiles.Update(_folder, () => Layout.Write(_folder, "third"), said.Add);
        }

        Assert.Equal(["layout.csv=third", "layout.kept-1.csv=mine", "layout.kept-2.csv=first"], Tables());
        Assert.Equal(2, said.Count);
        Assert.Matches(@"^layout\.csv .*layout\.kept-2\.csv", said[1]);
    }

    [Theory]
    [InlineData("old", false)]
    [InlineData("new", false)]
    [InlineData("mine", true)]
    public void After_a_crash_in_the_middle_of_a_write_only_an_edit_is_kept(string left, bool isKept)
    {
        Layout.Write(_folder, "old");
        new ResultDigests(_folder).Add(Layout.Name, ResultDigests.Of("new"u8.ToArray()));
        File.WriteAllText(Layout.PathIn(_folder), left);

        Layout.Write(_folder, "next");

        Assert.Equal(isKept ? ["layout.csv=next", "layout.kept-1.csv=mine"] : ["layout.csv=next"], Tables());
    }

    [Fact]
    public void A_file_with_no_digest_is_kept_unless_it_is_what_would_be_written()
    {
        File.WriteAllText(Layout.PathIn(_folder), "same");
        File.WriteAllText(ResultFiles.History.PathIn(_folder), "other");

        Layout.Write(_folder, "same");
        ResultFiles.History.Write(_folder, "new");

        Assert.Equal(["history.csv=new", "history.kept-1.csv=other", "layout.csv=same"], Tables());
    }

    [Fact]
    public void A_front_that_shrinks_keeps_a_member_that_was_edited()
    {
        foreach (var id in new[] { 1, 2, 3 })
            ResultFiles.FrontMember(id).Write(_folder, "written");
        File.WriteAllText(ResultFiles.FrontMember(2).PathIn(_folder), "mine");

        FrontFiles.Write(_folder, [], new());

        Assert.Equal(["2.kept-1.csv=mine"], Tables("pareto"));
    }

    private IEnumerable<string> Tables(string subfolder = "") =>
        Directory
            .GetFiles(Path.Combine(_folder, subfolder), "*.csv")
            .Order(StringComparer.Ordinal)
            .Select(path => $"{Path.GetFileName(path)}={File.ReadAllText(path)}");
}
