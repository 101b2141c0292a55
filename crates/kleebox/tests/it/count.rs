use crate::run::Folder;

const POINTS: &str =
    "name;x;y\r\na;1,5;1,5\r\nb;0,5;0,5\r\nc;2,5;2,5\r\nd;0;0\r\n=e;3;3\r\nf; 5;5\r\n";

fn squares() -> Folder {
    Folder::new().with("boxes.csv", "xmin,ymin,xmax,ymax\n0,0,2,2\n1,1,3,3\n")
}

#[test]
fn points_on_faces() {
    for (flags, count) in [
        ("", "5"),
        ("--float", "5"),
        ("--half-open", "4"),
        ("--inclusive", "5"),
        ("--within 0,0,1.5,1.5", "3"),
    ] {
        squares().run(&format!("count boxes.csv - {flags}"), POINTS).prints(count);
    }
    squares().run("count boxes.csv - --inclusive", "3,3\n4,4\n").prints("1");
    squares().run("count boxes.csv - --point-columns _,y,x", "9,1,1\n").prints("1");
    squares().run("count boxes.csv -", "").prints("0");
    squares().with("points.csv", POINTS).run("count - points.csv", "").prints("0");
}

#[test]
fn lists_pass_rows_through() {
    let list =
        |flags: &str| squares().run(&format!("count boxes.csv - --list {flags}"), POINTS).stdout;
    assert_eq!(list("covered"), POINTS.replace("f; 5;5\r\n", ""));
    assert_eq!(list("uncovered --half-open"), "name;x;y\r\n=e;3;3\r\nf; 5;5\r\n");
    assert_eq!(list("uncovered --half-open --within 0,0,5,5"), "name;x;y\r\n=e;3;3\r\n");
}

#[test]
fn probabilities_in_either_file_give_the_expected_number() {
    let folder = squares().with("likely.csv", "x1,y1,x2,y2,p\n0,0,2,2,0.5\n1,1,3,3,0.5\n");
    folder.run("count likely.csv -", POINTS).prints("2.75");
    folder.run("count boxes.csv -", "x,y,p\n1,1,0.25\n9,9,1\n").prints("0.25");
    folder.run("count likely.csv -", "x,y,p\n1,1,0.5\n").prints("0.375");
}

#[test]
fn groups_and_chromosomes_keep_points_apart() {
    let folder = Folder::new().with("a.bed", "chr1\t0\t10\nchr2\t20\t30\n");
    let points = "chrom,pos\nchr2,5\nchr1,5\nchr1,10\nchr2,20\nchr3,5\n";
    folder.run("count a.bed -", points).prints("2");
    folder.run("count a.bed - --by chrom", points).prints("chrom,count\nchr1,1\nchr2,1\nchr3,0");
    folder
        .run("count a.bed - --by chrom --list covered", points)
        .prints("chrom,pos\nchr1,5\nchr2,20");
    folder.run("count a.bed -", "chr1\t9\t10\nchr1\t10\t11\n").prints("1");
}

#[test]
fn points_of_another_dimension_are_refused_with_their_row() {
    squares()
        .run("count boxes.csv -", "x,y,z\n1,1,1\n")
        .fails(1, "line 2: does not go with boxes.csv: found 3 dimensions");
}
