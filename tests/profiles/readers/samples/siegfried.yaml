---
siegfried   : 1.11.0
signature   : default.sig
identifiers :
  - name    : 'pronom'
---
filename : '/scans/Dürer, Hase.pdf'
filesize : 48213
modified : 2021-03-14T09:30:00Z
errors   :
matches  :
  - ns      : 'pronom'
    id      : 'fmt/18'
    format  : 'Acrobat PDF 1.4'
    version : '1.4'
    mime    : 'application/pdf'
    basis   : 'byte match'
    warning :
---
filename : '/scans/list.xls'
filesize : 320
modified : 2021-03-15T09:30:00Z
errors   :
matches  :
  - ns      : 'pronom'
    id      : 'fmt/59'
    format  : 'Excel 5.0'
    version : '5/95'
    mime    : 'application/vnd.ms-excel'
    basis   : 'extension match'
    warning :
  - ns      : 'pronom'
    id      : 'fmt/61'
    format  : 'Excel 97'
    version : '8'
    mime    : 'application/vnd.ms-excel'
    basis   : 'extension match'
    warning :
---
filename : '/scans/odd.bin'
filesize : 7
modified : 2021-03-16T09:30:00Z
errors   :
matches  :
  - ns      : 'pronom'
    id      : 'UNKNOWN'
    format  :
    version :
    mime    :
    basis   :
    warning : 'no match'
