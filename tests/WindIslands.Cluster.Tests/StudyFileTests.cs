using System.Security.Cryptography;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>A run's folder with a study that is too large to be inside every checkpoint.</summary>
public sealed class StudyFileTests : IDisposable
{
    private static readonly Checkpoint Small = Fixtures.Read(Fixtures.CheckpointV1);
    private static readonly Checkpoint Large = Small with { Study = LargeStudy.Of(Small.Study) };
    private static readonly byte[] Json = StudyCodec.Encode(Large.Study);
    private static readonly string Name = $"checkpoint.study-{Convert.ToHexStringLower(SHA256.HashData(Json))[..16]}";

    private readonly string _parent = Directory.CreateTempSubdirectory("windislands-").FullName;

    private string Folder => Path.Combine(_parent, "run");

    private string StudyPath => Path.Combine(Folder, Name);

    public void Dispose() => Directory.Delete(_parent, recursive: true);

    [Fact]
    public void A_small_study_stays_inside_the_checkpoint()
    {
        RunFolder.Create(Folder, Small).Dispose();

        Assert.Equal(["checkpoint"], FileNames());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_large_study_gets_a_file_of_its_own_and_comes_back_whole(bool folderExists)
    {
        if (folderExists)
            Directory.CreateDirectory(Folder);

        RunFolder.Create(Folder, Large).Dispose();

        Assert.Equal(["checkpoint", Name], FileNames());
        Assert.True(new FileInfo(Path.Combine(Folder, "checkpoint")).Length < Fixtures.CheckpointV1.Length);
        AssertSameBytes([.. "WindIslands study\n"u8, .. Json], File.ReadAllBytes(StudyPath));
        AssertStudyLoads();
    }

    [Fact]
    public void Later_checkpoints_neither_write_nor_encode_it_again_even_after_resuming()
    {
        var longAgo = new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        using (var created = RunFolder.Create(Folder, Large))
        {
            File.SetLastWriteTimeUtc(StudyPath, longAgo);
            Assert.True(BytesAllocatedToSave(created, Large with { Seconds = 1 }) < Json.Length);
        }

        using var resumed = RunFolder.Open(Folder);
        var loaded = resumed.Load(Assert.Fail);
        Assert.True(BytesAllocatedToSave(resumed, loaded with { Seconds = 2 }) < Json.Length);
        Assert.Equal(longAgo, File.GetLastWriteTimeUtc(StudyPath));
    }

    [Fact]
    public void A_study_file_that_is_deleted_during_the_run_is_written_again()
    {
        using (var folder = RunFolder.Create(Folder, Large))
        {
            File.Delete(StudyPath);
            folder.Save(Large);
        }

        AssertStudyLoads();
    }

    [Theory]
    [InlineData("deleted", "is missing")]
    [InlineData("emptied", "is damaged")]
    [InlineData("cut", "is damaged")]
    [InlineData("flipped", "is damaged")]
    public void A_missing_or_damaged_study_file_is_named(string mishap, string problem)
    {
        RunFolder.Create(Folder, Large).Dispose();
        var bytes = File.ReadAllBytes(StudyPath);
        File.Delete(StudyPath);
        if (mishap == "flipped")
            bytes[bytes.Length / 2] ^= 1;
        if (mishap == "cut")
            bytes = bytes[..^1];
        if (mishap != "deleted")
            File.WriteAllBytes(StudyPath, mishap == "emptied" ? [] : bytes);
        using var folder = RunFolder.Open(Folder);

        var refusal = Assert.Throws<InputException>(() => folder.Load(Assert.Fail));

        Assert.StartsWith($"{StudyPath} {problem}", refusal.Message);
        Assert.Contains("Restore a copy", refusal.Message);
    }

    [Fact]
    public void Somebody_elses_file_of_that_name_is_not_overwritten()
    {
        Directory.CreateDirectory(Folder);
        File.WriteAllText(StudyPath, "mine");

        var refusal = Assert.Throws<InputException>(() => RunFolder.Create(Folder, Large));

        Assert.Contains("never overwritten", refusal.Message);
        Assert.Equal("mine", File.ReadAllText(StudyPath));
        Assert.Equal([Name], FileNames());
    }

    [Fact]
    public void A_run_that_was_killed_before_its_first_checkpoint_can_start_again()
    {
        RunFolder.Create(Folder, Large).Dispose();
        File.Delete(Path.Combine(Folder, "checkpoint"));

        RunFolder.Create(Folder, Large).Dispose();

        AssertStudyLoads();
    }

    [Fact]
    public void No_checkpoint_is_written_if_its_study_cannot_be()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "This system has no /dev/full.");
        Directory.CreateDirectory(Folder);
        File.CreateSymbolicLink(Path.Combine(Folder, ".checkpoint.tmp"), "/dev/full");

        var fault = Assert.Throws<IOException>(() => RunFolder.Create(Folder, Large));

        Assert.Contains("No space left", fault.Message);
        Assert.Empty(FileNames());
    }

    [Fact]
    public void A_study_beyond_the_limit_is_refused_with_its_size_and_a_remedy()
    {
        var refusal = Assert.Throws<InputException>(() => StudyLimit.EncodeWithin(Large.Study, mostBytes: 2_000_000));

        Assert.Matches("takes 4 MB .* at most 2 MB. Crop", refusal.Message);
        AssertSameBytes(Json, StudyLimit.EncodeWithin(Large.Study, mostBytes: Json.Length));
    }

    private static long BytesAllocatedToSave(RunFolder folder, Checkpoint checkpoint)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        folder.Save(checkpoint);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void AssertSameBytes(byte[] expected, byte[] actual) =>
        Assert.Equal(SHA256.HashData(expected), SHA256.HashData(actual));

    private void AssertStudyLoads()
    {
        using var folder = RunFolder.Open(Folder);
        AssertSameBytes(Json, StudyCodec.Encode(folder.Load(Assert.Fail).Study));
    }

    private string[] FileNames() => [.. new DirectoryInfo(Folder).GetFiles().Select(file => file.Name).Order()];
}
