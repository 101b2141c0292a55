use box_io::{Input, ReadErrorKind, read_points};

use super::{check, groups, number, plain, probabilities, refuse, spell};

#[test]
fn every_spelling_of_a_rectangle() {
    for (header, row) in [
        ("xmin,ymin,xmax,ymax", "1,2,5,8"),
        ("YMax,XMIN,label,Xmax,ymin", "8,1,tree,5,2"),
        ("x_min,y_min,x_max,y_max", "1,2,5,8"),
        ("minx,miny,maxx,maxy", "1,2,5,8"),
        ("min_x,max_x,min_y,max_y", "1,5,2,8"),
        ("X min (mm),Y min (mm),X max (mm),Y max (mm)", "1,2,5,8"),
        ("x1,y1,x2,y2", "1,2,5,8"),
        ("x0,x1,y0,y1", "1,5,2,8"),
        ("left,top,right,bottom", "1,2,5,8"),
        ("min0,min1,max0,max1", "1,2,5,8"),
        ("x,y,w,h", "1,2,4,6"),
        ("x,y,width,height", "1,2,4,6"),
        ("x,y,dx,dy", "1,2,4,6"),
        ("left,top,width,height", "1,2,4,6"),
        ("top,left,h,w", "2,1,6,4"),
        ("xmin,ymin,w,h", "1,2,4,6"),
        ("cx,cy,w,h", "3,5,4,6"),
        ("x_center,y_center,width,height", "3,5,4,6"),
        ("filename,width,height,xmin,ymin,xmax,ymax", "a.png,640,480,1,2,5,8"),
    ] {
        // The last row of a file takes another path than those above it.
        check(format!("{header}\n{row}\n{row}\n{row}\n"), &plain(), &["1,2,5,8"; 3].join(" "));
    }
}

#[test]
fn other_dimensions() {
    for (file, boxes) in [
        ("start,end\n3,9", "3,9"),
        ("x1,y1,z1,x2,y2,z2\n1,2,3,4,5,6", "1,2,3,4,5,6"),
        ("x,y,z,w,h,d\n1,2,3,1,2,3", "1,2,3,2,4,6"),
        ("x,y,z,width,height,depth\n1,2,3,1,2,3", "1,2,3,2,4,6"),
        ("x,y,z,dx,dy,dz\n1,2,3,1,2,3", "1,2,3,2,4,6"),
        ("cx,cy,cz,w,h,d\n0,0,0,1,2,3", "-0.5,-1,-1.5,0.5,1,1.5"),
        ("x,y,z,side\n1,2,3,2", "1,2,3,3,4,5"),
        ("size,x,y,z\n2,1,2,3", "1,2,3,3,4,5"),
        ("max3,max2,max1,max0,min0,min1,min2,min3\n8,7,6,5,1,2,3,4", "1,2,3,4,5,6,7,8"),
    ] {
        check(file, &plain(), boxes);
    }
    let eight = "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16";
    check(eight, &plain(), eight);
    refuse(format!("{eight},17,18"), &plain(), "found 18 columns and no header");
}

#[test]
fn a_file_without_a_header_is_minima_then_maxima() {
    let table = check("0,0,4,4\n1,1,5,5\n", &plain(), "0,0,4,4 1,1,5,5");
    assert!(table.notes[0].contains("no header"), "{:?}", table.notes);
    refuse("0,0,4,4,1\n", &plain(), "--columns");
}

#[test]
fn geometry_that_is_ignored_is_noted() {
    assert!(
        check("xmin,t_min,xmax,t_max\n0,5,1,6\n", &plain(), "0,1").notes[0]
            .contains("\"t_min\" is ignored")
    );
    assert!(
        check("cx,cy,w,h,angle\n1,1,2,2,45\n", &plain(), "0,0,2,2").notes[0]
            .contains("never turned")
    );
    assert!(check("xmin,xmax,minutes\n0,1,5\n", &plain(), "0,1").notes.is_empty());
}

#[test]
fn columns_are_named_by_position() {
    let names = "frame,_,x,y,w,h,p,_,_,_".split(',');
    let options = plain().columns(names).by("frame").probabilities(true);
    let rows = "1,7,0,0,4,4,0.5,-1,-1,-1\n2,7,1,0,4,4,1,-1,-1,-1\n";
    for header in ["", "a,b,c,d,e,f,g,h,i,j\n", "f,id,xmin,ymin,xmax,ymax,c,x,y,z\n"] {
        let table = check(format!("{header}{rows}"), &options, "0,0,4,4 1,0,5,4");
        assert_eq!(
            (groups(&table), probabilities(&table)),
            (vec!["1".into(), "2".into()], vec![0.5, 1.0])
        );
    }
    refuse("0,0,4\n", &plain().columns(["x", "y", "w", "h"]), "found 3 columns, expected the 4");
}

#[test]
fn bare_points_take_a_side_or_a_reference() {
    let side = plain().side(number("0.5"));
    check("x,y,z\n1,2,3\n", &side, "1,2,3,1.5,2.5,3.5");
    check("1 2\n3 4\n", &side, "1,2,1.5,2.5 3,4,3.5,4.5");
    check("cx,cy\n1,2\n", &side, "0.75,1.75,1.25,2.25");
    refuse("x,y,side\n1,2,3\n", &side, "both the columns and --side");
    refuse("x,y,z\n1,2,3\n", &plain(), "--side or --reference");

    let reference = plain().reference([number("4"), number("4")]);
    check("x0,x1\n1,2\n5,1\n", &reference, "1,2,4,4 4,1,4,4");
    refuse("x,y,z\n1,2,3\n", &reference, "3 dimensions, expected the 2 of --reference");
}

#[test]
fn inclusive_maxima_grow_by_one() {
    let options = plain().inclusive(true);
    assert!(check("x1,y1,x2,y2\n0,0,2,2\n5,5,5,5\n", &options, "0,0,3,3 5,5,6,6").half_open);
    assert!(check("x,y,w,h\n0,0,2,2\n", &options, "0,0,2,2").notes[0].contains("--inclusive"));
    check("start,end\n0,9223372036854775807\n", &options, "0,9223372036854775808");
    refuse(
        "start,end\n0,2.5\n",
        &options,
        "line 2, column 2 (end): found \"2.5\", expected an integer",
    );
    refuse("start,end\n3,2\n", &options, "the minimum 3 (start) exceeds the maximum 2");
}

#[test]
fn points_have_their_own_spellings() {
    for (file, points) in [
        ("id,y,x\na,2,1\n", "1,2,1,2"),
        ("x0,x1,x2,x3\n1,2,3,4\n", "1,2,3,4,1,2,3,4"),
        ("chrom,pos\nchr1,7\n", "7,7"),
        ("chr1\t7\t8\tsnp-one\nchr1\t9\t10\n", "7,7 9,9"),
        ("1.5\n2\n", "1.5,1.5 2,2"),
    ] {
        let table = read_points(Input::new("file", file.as_bytes()), &plain()).unwrap();
        assert_eq!(spell(&table.coordinates), points);
    }
    for (boxes, message) in [
        ("xmin,ymin,xmax,ymax\n0,0,1,1\n", "corners of boxes"),
        ("chr1\t7\t9\tan interval\nchr1\t9\t10\n", "expected the start plus 1"),
    ] {
        let error = read_points(Input::new("file", boxes.as_bytes()), &plain()).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn probabilities_in_every_spelling() {
    let options = plain().probabilities(true);
    for name in ["p", "prob", "Probability", "score", "CONFIDENCE"] {
        let table = check(format!("start,end,{name}\n0,1,0.25\n0,1,1\n"), &options, "0,1 0,1");
        assert_eq!(probabilities(&table), [0.25, 1.0]);
    }
    for file in [
        "start,end,p\n0,1,12.5%\n0,1,100 %\n",
        "start;end;p\n0;1;12,5 %\n0;1;100%\n",
        "start,end,confidence (%)\n0,1,12.5\n0,1,100\n",
    ] {
        assert_eq!(probabilities(&check(file, &options, "0,1 0,1")), [0.125, 1.0]);
    }
    for bad in ["1.5", "-0.1", "NaN", "101%", ""] {
        refuse(format!("start,end,p\n0,1,{bad}\n"), &options, "line 2, column 3 (p)");
        check(format!("start,end,p\n0,1,{bad}\n"), &plain(), "0,1");
    }
    refuse("start,end,p,score\n0,1,1,1\n", &options, "ambiguous beside column 3 (p)");
}

#[test]
fn columns_with_two_readings_or_none_are_refused() {
    for (header, message) in [
        ("xmin,ymin,xmax,ymax,x1,y1,x2,y2", "both xmin,ymin,xmax,ymax and x1,y1,x2,y2"),
        ("x,y,cx,cy,w,h", "both x,y,w,h and cx,cy,w,h"),
        ("xmin,ymin,xmax,ymax,x_max", "ambiguous beside column 3"),
    ] {
        let row = vec!["1"; header.split(',').count()].join(",");
        let error = refuse(format!("{header}\n{row}\n"), &plain(), message);
        assert_eq!(error.kind(), ReadErrorKind::Ambiguous);
        assert!(error.to_string().contains("--columns"));
    }
    refuse("xmin,ymin,zmin,xmax,ymax\n0,0,0,1,1\n", &plain(), "expected zmax beside it");
    refuse("x,y,z,w,h\n0,0,0,1,1\n", &plain(), "expected d beside it");
    refuse("start,end,xmin,ymin,xmax\n0,1,0,0,1\n", &plain(), "expected ymax beside it");
    refuse("x1,y1,x2,y2,x3,y3,x4,y4\n0,0,1,0,1,1,0,1\n", &plain(), "--columns");
    refuse("a,b,c,e\n0,0,1,1\n", &plain(), "line 1: found \"a,b,c,e\", expected a header");
    refuse("x (m),y (m),w (mm),h (mm)\n0,0,1,1\n", &plain(), "expected the unit of \"x (m)\"");
    refuse("start,end\n0,1\n", &plain().by("image"), "expected a column named \"image\"");
}

#[test]
fn a_bad_row_is_named_by_line_column_and_value() {
    for (row, message) in [
        ("0,0,NaN,1", "line 3, column 3 (xmax): found \"NaN\", expected a finite number"),
        ("0,0,1,inf", "line 3, column 4 (ymax): found \"inf\", expected a finite number"),
        ("0,0,1,1e999", "line 3, column 4 (ymax): found \"1e999\", expected a finite number"),
        ("0,zero,1,1", "line 3, column 2 (ymin): found \"zero\", expected a finite number"),
        ("0,,1,1", "line 3, column 2 (ymin): found nothing, expected a finite number"),
        ("#N/A,0,1,1", "line 3, column 1 (xmin): found \"#N/A\", expected a finite number"),
        ("0,5,1,4", "line 3, column 4 (ymax): the minimum 5 (ymin) exceeds the maximum 4"),
        ("0,0,1", "line 3, column 4 (ymax): the row \"0,0,1\" has 3 fields, expected 4"),
        ("0,0,1,1,5", "line 3, column 5: found \"5\", expected the end of the row"),
    ] {
        refuse(
            format!("xmin,ymin,xmax,ymax\n0,0,1,1\n{row}\n2,2,3,3\n4,4,5,5\n"),
            &plain(),
            message,
        );
    }
    refuse(
        "x,y,w,h\n0,0,-1,1\n",
        &plain(),
        "column 3 (w): found \"-1\", expected a size of 0 or more",
    );
}
