shaftvib: 1
title: A line whose tables are in a workbook and in a Japanese CSV file (invented)
remarks: Any part may have remarks.
project: {ship: MV Sample, yard_number: 1024, client: Sample Yard, author: Design office, revision: B, date: 2026-01-15}
encoding: cp932
speed: {rated: 180 rpm}
segments: line.xlsx#Segments
bearings: line.xlsx#Bearings
discs: discs.csv
propeller: {at: 0, mass: 4.2 t, Id: 1500, Ip: 3000, blades: 4}
reference: {axtor: {1-T: 700 cpm}}
